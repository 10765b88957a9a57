using Geocode.Contracts;
using Geocode.Testing.Workers;
using MassTransit;

namespace Geocode.Benchmarks.Queue;

/// <summary>The ceiling: MassTransit on quorum queues with the worker's prefetch, and handlers that do nothing.</summary>
internal sealed class IdleConsumer : IAsyncDisposable
{
    public const string Singles = "idle.resolve";
    public const string Batches = "idle.resolve-batch";
    public const string Echo = "idle.echo";

    private static readonly AddressResolved Empty = new() { RequestId = "", Result = new() { Reason = "" } };

    private MassTransitClient? _client;
    private Task _gate = Task.CompletedTask;
    private int _consumed;

    public IBus Bus => _client!.Bus;

    /// <summary>The messages since the gate was last closed.</summary>
    public int Consumed => Volatile.Read(ref _consumed);

    public static async Task<IdleConsumer> StartAsync(string url)
    {
        var idle = new IdleConsumer();
        idle._client = await MassTransitClient.StartAsync(url, bus =>
        {
            Receive<ResolveAddress>(bus, Singles, _ => idle.CountAsync());
            Receive<ResolveAddresses>(bus, Batches, _ => idle.CountAsync());
            Receive<ResolveAddress>(bus, Echo, request => request.RespondAsync(Empty));
        });
        return idle;
    }

    /// <summary>Holds the handlers until the result is completed, so that a queue can be filled first.</summary>
    public TaskCompletionSource CloseGate()
    {
        var gate = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        (_gate, _consumed) = (gate.Task, 0);
        return gate;
    }

    public ValueTask DisposeAsync() => _client!.DisposeAsync();

    private static void Receive<T>(IRabbitMqBusFactoryConfigurator bus, string name, MessageHandler<T> handler)
        where T : class => bus.ReceiveEndpoint(name, queue =>
        {
            queue.SetQuorumQueue();
            queue.PrefetchCount = name == Batches ? Environment.ProcessorCount + 4 : 500;
            queue.ConfigureConsumeTopology = false;
            queue.UseRawJsonDeserializer(isDefault: true);
            queue.Handler(handler);
        });

    private async Task CountAsync()
    {
        await _gate;
        Interlocked.Increment(ref _consumed);
    }
}
