using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Health;

/// <summary>
/// The state of the worker. Each part reports on itself here, and the consumers, the probes and the metrics read it.
/// </summary>
internal sealed class WorkerHealth(TimeProvider time, ILogger<WorkerHealth> log)
{
    public HealthCheck Database { get; } = new("database", "PostgreSQL has not been reached yet.", time, log);

    public HealthCheck Results { get; } = new("results", null, time, log);

    public HealthCheck Broker { get; } = new("broker", "RabbitMQ has not been reached yet.", time, log);

    public HealthCheck Index { get; } = new("index", "The index is being built.", time, log);

    public HealthCheck Consumers { get; } = new("consumers", "The queues are not being consumed yet.", time, log);

    /// <summary>Fails while an old index is served because a rebuild failed. The worker is ready all the same.</summary>
    public HealthCheck Reindex { get; } = new("reindex", null, time, log);

    /// <summary>Causes come before their effects.</summary>
    public IEnumerable<HealthCheck> All => [Database, Results, Broker, Index, Consumers, Reindex];

    /// <summary>Whether a request that is sent now will be stored and answered.</summary>
    public bool IsReady => All.All(check => check.IsGood || check == Reindex);

    public string? FirstProblem => All.Select(check => check.Problem).FirstOrDefault(problem => problem is not null);

    /// <summary>How long results have had nowhere to go; null if they have.</summary>
    public TimeSpan? DatabaseOutage => new[] { Database.FailingFor, Results.FailingFor }.Max();
}
