using MassTransit;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>A queue that the worker consumes, and what must be there before it does.</summary>
internal sealed record QueueEndpoint(QueueRoute Route, IFilter<ReceiveContext> Intake)
{
    /// <summary>How many messages are in hand at once, which is what bounds the worker's memory under a backlog.</summary>
    public int Prefetch { get; init; } = 1;

    public bool NeedsIndex { get; init; } = true;

    public bool NeedsDatabase { get; init; } = true;

    public string Name => Route.Name;

    /// <summary>
    /// A worker's own queue ends with its connection, so it never stays behind on a node that is down. Each has a new name,
    /// because the cluster may not know yet that the last one has ended.
    /// </summary>
    public void Configure(IRabbitMqBusFactoryConfigurator bus, string worker) =>
        bus.ReceiveEndpoint(Route.IsBroadcast ? $"{Name}.{worker}.{Guid.NewGuid().ToString("N")[..6]}" : Name, queue =>
        {
            queue.ConfigureConsumeTopology = false;
            queue.PrefetchCount = Prefetch;
            queue.ConfigureReceive(pipe => pipe.UseFilter(Intake));
            if (Route.IsBroadcast)
            {
                (queue.Durable, queue.AutoDelete, queue.Exclusive) = (false, true, true);
                queue.Bind(Name, exchange => (exchange.Durable, exchange.AutoDelete) = (true, false));
            }
            else
            {
                queue.SetQuorumQueue();
            }
        });
}
