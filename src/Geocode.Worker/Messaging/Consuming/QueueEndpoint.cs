using MassTransit;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>A queue that the worker consumes, and what must be there before it does.</summary>
internal sealed record QueueEndpoint(string Name, IFilter<ReceiveContext> Intake)
{
    /// <summary>Long enough for a worker to find its orders again after a restart of the broker.</summary>
    private static readonly TimeSpan OwnQueueExpiry = TimeSpan.FromMinutes(10);

    /// <summary>How many messages are in hand at once, which is what bounds the worker's memory under a backlog.</summary>
    public int Prefetch { get; init; } = 1;

    public bool NeedsIndex { get; init; } = true;

    public bool NeedsDatabase { get; init; } = true;

    /// <summary>Whether <see cref="Name"/> is a fanout exchange, to which each worker binds a queue of its own.</summary>
    public bool IsBroadcast { get; init; }

    public void Configure(IRabbitMqBusFactoryConfigurator bus, string worker) =>
        bus.ReceiveEndpoint(IsBroadcast ? $"{Name}.{worker}" : Name, queue =>
        {
            queue.ConfigureConsumeTopology = false;
            queue.PrefetchCount = Prefetch;
            queue.ConfigureReceive(pipe => pipe.UseFilter(Intake));
            if (IsBroadcast)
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
