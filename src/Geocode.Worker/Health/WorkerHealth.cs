namespace Geocode.Worker.Health;

/// <summary>All checks that the parts of the worker have registered.</summary>
internal sealed class WorkerHealth(IEnumerable<HealthCheck> checks)
{
    public const string DatabaseCheck = "database";
    public const string BrokerCheck = "broker";

    /// <summary>Causes come before their effects.</summary>
    public IReadOnlyList<HealthCheck> All { get; } =
        [.. checks.OrderBy(check => check.Concern).ThenBy(check => check.Name, StringComparer.Ordinal)];

    public HealthCheck Database => this[DatabaseCheck];

    public HealthCheck Broker => this[BrokerCheck];

    /// <summary>Whether a request that is sent now will be stored and answered.</summary>
    public bool IsReady => All.All(check => check.IsGood || check.Concern == Concern.Advice);

    public string? FirstProblem => All.Select(check => check.Problem).FirstOrDefault(problem => problem is not null);

    public HealthCheck this[string name] => All.First(check => check.Name == name);

    /// <summary>For how long a check of this concern has been failing; null if none is.</summary>
    public TimeSpan? Outage(Concern concern) => All.Where(check => check.Concern == concern).Max(check => check.FailingFor);
}
