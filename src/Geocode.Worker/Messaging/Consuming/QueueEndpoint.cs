using MassTransit;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>A queue that the worker consumes, and what must be there before it does.</summary>
internal sealed record QueueEndpoint(QueueRoute Route, IFilter<ReceiveContext> Intake)
{
    /// <summary>Long enough for a worker to find its orders again after a restart of the broker.</summary>
    private static readonly TimeSpan OwnQueueExpiry = TimeSpan.FromMinutes(10);

    /// <summary>How many messages are in hand at once, which is what bounds the worker's memory under a backlog.</summary>
    public int Prefetch { get; init; } = 1;

    public bool NeedsIndex { get; init; } = true;

    public bool NeedsDatabase { get; init; } = true;

    public string Name => Route.Name;

    public void Configure(IRabbitMqBusFactoryConfigurator bus, string worker) =>
        bus.ReceiveEndpoint(Route.IsBroadcast ? $"{Name}.{worker}" : Name, queue =>
        {
            queue.ConfigureConsumeTopology = false;
            queue.PrefetchCount = Prefetch;
            queue.ConfigureReceive(pipe => pipe.UseFilter(Intake));
            if (Route.IsBroadcast)
            {
                queue.AutoDelete = true;
                queue.QueueExpiration = OwnQueueExpiry;
                queue.Bind(Name, exchange => exchange.AutoDelete = false);
            }
            else
            {
                queue.SetQuorumQueue();
            }
        });
}
