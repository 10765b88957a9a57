namespace Geocode.Contracts;

/// <summary>
/// Starts a validation run, on the queue <c>geocode.validate</c>. <see cref="ValidationCompleted"/> follows when it ends.
/// </summary>
public sealed record ValidateAddresses
{
    /// <summary>The name of a source in the workers' settings; never a table.</summary>
    public string? Source { get; init; }

    /// <summary>Resolves every row again, also those that have not changed.</summary>
    public bool Full { get; init; }

    /// <summary>Writes nothing to the table; the counts say what would change.</summary>
    public bool DryRun { get; init; }

    /// <summary>The keys of the only rows to validate, as the results spell them; null for the whole source.</summary>
    public IReadOnlyList<string>? Keys { get; init; }
}
