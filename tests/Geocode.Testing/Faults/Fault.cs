namespace Geocode.Testing.Faults;

/// <summary>Something that goes wrong, and what an operator or a service manager does about it.</summary>
internal sealed record Fault(string Name, Victim Victim, Func<Task> BreakAsync, Func<Task> MendAsync)
{
    /// <summary>It strikes at a certain point of the work, so nothing else may be broken before it.</summary>
    public bool NeedsAllWell { get; init; }

    /// <summary>It lasts until the workers have given up their messages, and <see cref="DrillPlan.LongOutage"/> more.</summary>
    public bool IsLong { get; init; }

    public Expectation Expectation { get; init; } =
        Victim is Victim.Postgres or Victim.RabbitMq ? Expectation.Unready : Expectation.None;
}

/// <summary>What the workers must do before the repair.</summary>
internal enum Expectation
{
    None,
    Unready,

    /// <summary>Be ready, answer, and take an order to reindex, all on the servers that are left.</summary>
    CarryOn,
}

internal enum Victim
{
    Worker,
    Listener,
    Postgres,
    RabbitMq,
}
