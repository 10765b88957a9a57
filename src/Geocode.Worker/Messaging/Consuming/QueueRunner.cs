using Geocode.Worker.Configuration;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Broker;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>
/// Consumes each queue while its messages can be finished, and leaves them with the broker otherwise. Each queue has a bus
/// and a connection of its own, so that it pauses alone, and a large batch never stands in front of a single request.
/// All follow the publisher to its node of a cluster.
/// </summary>
internal sealed partial class QueueRunner(
    IEnumerable<QueueEndpoint> queues,
    BrokerAddress address,
    WorkerIdentity worker,
    WorkerHealth health,
    IOptions<WorkerOptions> options,
    TimeProvider time,
    ILoggerFactory logs) : BackgroundService
{
    public const string Check = "consumers";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(20);

    private readonly SortedSet<string> _idle = new(queues.Select(queue => queue.Name), StringComparer.Ordinal);
    private readonly ILogger _log = logs.CreateLogger<QueueRunner>();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(queues.Select(queue => Task.Run(() => RunAsync(queue, stoppingToken), CancellationToken.None)));

    private async Task RunAsync(QueueEndpoint queue, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                // Made ahead of the wait, so that it is done while the first index is built.
                var node = address.Node;
                await using var container = BusContainer(queue, node);
                var bus = container.GetRequiredService<IBusControl>();
                await UntilAsync(() => CanStart(queue), stopping);
                if (node != address.Node)
                {
                    continue;
                }

                await ConsumeAsync(bus, queue, node, stopping);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogFailed(_log, queue.Name, error.GetBaseException().Message);
            }

            await Task.Delay(PauseAfterFailure, time, stopping);
        }
    }

    /// <summary>A bus that stops takes no more messages, and gives those in hand the shutdown timeout to finish.</summary>
    private ServiceProvider BusContainer(QueueEndpoint queue, BrokerNode node) => new ServiceCollection()
        .AddSingleton(logs)
        .Configure<MassTransitHostOptions>(host => host.ConsumerStopTimeout = options.Value.ShutdownTimeout)
        .AddMassTransit(registration =>
        {
            registration.DisableUsageTelemetry();
            registration.UsingRabbitMq((_, bus) =>
            {
                address.Configure(bus, node, $"geocode {worker.Name} {queue.Name}");
                queue.Configure(bus, worker.Name);
            });
        })
        .BuildServiceProvider();

    /// <summary>A bus that has lost the broker is replaced: its own attempts to reconnect come up to 30 seconds apart.</summary>
    private async Task ConsumeAsync(IBusControl bus, QueueEndpoint queue, BrokerNode node, CancellationToken stopping)
    {
        try
        {
            using var timeout = new CancellationTokenSource(StartTimeout, time);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, stopping);
            await bus.StartAsync(either.Token);
            Report(queue, consuming: true);
            await UntilAsync(
                () => Outage(queue) > options.Value.PauseAfter
                    || node != address.Node
                    || bus.CheckHealth().Status != BusHealthStatus.Healthy,
                stopping);
            LogPaused(_log, queue.Name);
        }
        finally
        {
            Report(queue, consuming: false);
            await bus.StopAsync(CancellationToken.None);
        }
    }

    private bool CanStart(QueueEndpoint queue) =>
        Outage(queue) is null && (!queue.NeedsIndex || health.Outage(Concern.Index) is null);

    /// <summary>How long a server that the queue needs has been away; null if none is.</summary>
    private TimeSpan? Outage(QueueEndpoint queue) =>
        new[] { health.Outage(Concern.Broker), queue.NeedsDatabase ? health.Outage(Concern.Database) : null }.Max();

    private async Task UntilAsync(Func<bool> condition, CancellationToken stopping)
    {
        while (!condition())
        {
            await Task.Delay(Tick, time, stopping);
        }
    }

    private void Report(QueueEndpoint queue, bool consuming)
    {
        lock (_idle)
        {
            _ = consuming ? _idle.Remove(queue.Name) : _idle.Add(queue.Name);
            health[Check].Suspend(_idle.Count == 0 ? null : $"Not consuming {string.Join(", ", _idle)}.");
            if (_idle.Count == 0)
            {
                LogConsuming(_log, worker.Name);
            }
        }
    }

    [LoggerMessage(220, LogLevel.Information, "Worker {Worker} consumes all its queues.")]
    private static partial void LogConsuming(ILogger log, string worker);

    [LoggerMessage(221, LogLevel.Warning, "Pausing {Queue}; its messages wait with the broker.")]
    private static partial void LogPaused(ILogger log, string queue);

    [LoggerMessage(222, LogLevel.Warning, "Cannot consume {Queue}, and will try again: {Cause}")]
    private static partial void LogFailed(ILogger log, string queue, string cause);
}
