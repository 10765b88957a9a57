namespace Geocode.Worker.Health;

/// <summary>What a failing check means for the worker. Causes come before their effects.</summary>
internal enum Concern
{
    /// <summary>Results have nowhere to go, so the queues that need the database pause.</summary>
    Database,

    /// <summary>Answers have nowhere to go, so all queues pause.</summary>
    Broker,

    /// <summary>Nothing can be looked up, so the queues that need the index do not start.</summary>
    Index,

    /// <summary>The worker is not ready, but no queue pauses for it.</summary>
    Readiness,

    /// <summary>The worker is degraded, and ready all the same.</summary>
    Advice,
}
