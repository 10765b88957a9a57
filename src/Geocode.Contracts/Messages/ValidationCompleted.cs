namespace Geocode.Contracts;

/// <summary>Says that a validation run has ended, and how.</summary>
public sealed record ValidationCompleted
{
    /// <summary>The name of the source.</summary>
    public required string Source { get; init; }

    /// <summary>The id in <c>geocode.validation_runs</c>; null if no run began.</summary>
    public long? RunId { get; init; }

    /// <summary>How the run ended.</summary>
    public ValidationOutcome Outcome { get; init; }

    /// <summary>Why the run did not complete; otherwise null.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether every row was resolved again.</summary>
    public bool Full { get; init; }

    /// <summary>Whether the table was left alone, so that written and cleared rows are those that would have been.</summary>
    public bool DryRun { get; init; }

    /// <summary>The version of the reference data that the run used.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>The rows that were read.</summary>
    public long RowsRead { get; init; }

    /// <summary>The rows that were resolved; the others had not changed.</summary>
    public long RowsResolved { get; init; }

    /// <summary>The rows whose coordinates were written.</summary>
    public long RowsWritten { get; init; }

    /// <summary>The rows whose coordinates were cleared, because their address no longer matches.</summary>
    public long RowsCleared { get; init; }

    /// <summary>The rows that were read, by status.</summary>
    public StatusCounts Counts { get; init; } = new();

    /// <summary>The rows whose coordinates were not written, being locked, edited meanwhile or refused.</summary>
    public long RowsUnwritten { get; init; }

    /// <summary>The rows that have somebody else's coordinates, far from their match.</summary>
    public long RowsFar { get; init; }

    /// <summary>The given keys that name no row of the source.</summary>
    public long RowsMissing { get; init; }

    /// <summary>The rows that a person has decided. <see cref="Counts"/> has them under the engine's status.</summary>
    public long RowsDecided { get; init; }
}
