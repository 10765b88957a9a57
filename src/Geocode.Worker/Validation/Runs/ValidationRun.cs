using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>A row of <c>geocode.validation_runs</c>, as it stood when it was read.</summary>
internal sealed record ValidationRun(long Id, string Source, RunState State, RunCounts Counts)
{
    /// <summary>Stands for the basis of a run whose index changed on the way.</summary>
    public const string MixedBasis = "mixed";

    /// <summary>The runs that speak for the state of a source. An index has this very condition.</summary>
    public const string IsNotableSql = "(NOT keyed OR state = 'stopped')";

    private static readonly string SelectSql = $"""
        SELECT id, source, state, {RunCounts.ArraySql}, reason, full_run, dry_run, reference_version, settings_hash,
               cursor_key, all_planned, basis, now() - updated_at, finished_at, started_by, keyed, undoes, is_first
        FROM geocode.validation_runs
        """;

    public string? Reason { get; init; }

    public StartedBy By { get; init; }

    /// <summary>Whether it is about given keys, and not about the whole source.</summary>
    public bool IsKeyed { get; init; }

    /// <summary>The run whose writes it takes back. Such a run gives no verdicts, and needs no index.</summary>
    public long? Undoes { get; init; }

    /// <summary>Whether the source had no results, so that each chunk is written as soon as it is checked.</summary>
    public bool IsFirst { get; init; }

    public bool Full { get; init; }

    public bool DryRun { get; init; }

    /// <summary>Until it begins, the version at the time of the request; then the oldest that it has used.</summary>
    public long ReferenceVersion { get; init; }

    public required string SettingsHash { get; init; }

    /// <summary>While checking, the last key that is part of a chunk; while cleaning, the last key that was looked for.</summary>
    public string? CursorKey { get; init; }

    public bool AllPlanned { get; init; }

    /// <summary>The <c>ValidationIndex.Basis</c> of its verdicts; null while that is open.</summary>
    public string? Basis { get; init; }

    /// <summary>The time since anybody worked on it, by the database's clock.</summary>
    public TimeSpan Idle { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public bool HasEnded => State >= RunState.Completed;

    /// <summary>From 0 to 1. Checking and writing count half each.</summary>
    public double Progress => State switch
    {
        RunState.Waiting => 0,
        RunState.Checking => Share(Count.RowsRead, Count.RowsExpected) / (DryRun || IsFirst ? 1 : 2),
        RunState.Writing => (1 + Share(Count.RowsStored, Count.RowsChanged)) / 2,
        _ => 1,
    };

    /// <summary>The first run that a clause such as <c>WHERE id = $1</c> selects, or null.</summary>
    public static async Task<ValidationRun?> FindAsync(
        NpgsqlConnection connection, string clause, object argument, CancellationToken cancellation) =>
        (await connection.QueryAsync($"{SelectSql} {clause}", [argument], Read, cancellation)).FirstOrDefault();

    public ValidationCompleted ToMessage() => new()
    {
        Source = Source,
        RunId = Id,
        Outcome = State switch
        {
            RunState.Completed => ValidationOutcome.Completed,
            RunState.Stopped => ValidationOutcome.Stopped,
            _ => ValidationOutcome.Failed,
        },
        Reason = Reason,
        Full = Full,
        DryRun = DryRun,
        ReferenceVersion = ReferenceVersion,
        RowsRead = Counts[Count.RowsRead],
        RowsResolved = Counts[Count.RowsResolved],
        RowsWritten = Counts[Count.RowsWritten],
        RowsCleared = Counts[Count.RowsCleared],
        RowsUnwritten = Counts.Unwritten,
        RowsFar = Counts[Count.RowsFar],
        RowsMissing = IsKeyed && State == RunState.Completed ? Counts[Count.RowsExpected] - Counts[Count.RowsRead] : 0,
        RowsDecided = Counts[Count.RowsDecided],
        Counts = new()
        {
            Matched = Counts[MatchStatus.Matched],
            Uncertain = Counts[MatchStatus.Uncertain],
            Ambiguous = Counts[MatchStatus.Ambiguous],
            Partial = Counts[MatchStatus.Partial],
            Unmatched = Counts[MatchStatus.Unmatched],
            Invalid = Counts[MatchStatus.Invalid],
        },
    };

    private static ValidationRun Read(NpgsqlDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), SqlName.Parse<RunState>(row.GetString(2)), new(row.GetFieldValue<long[]>(3)))
        {
            Reason = row.GetOrDefault<string>(4),
            Full = row.GetBoolean(5),
            DryRun = row.GetBoolean(6),
            ReferenceVersion = row.GetInt64(7),
            SettingsHash = row.GetString(8),
            CursorKey = row.GetOrDefault<string>(9),
            AllPlanned = row.GetBoolean(10),
            Basis = row.GetOrDefault<string>(11),
            Idle = row.GetTimeSpan(12),
            FinishedAt = row.GetOrDefault<DateTimeOffset?>(13),
            By = SqlName.Parse<StartedBy>(row.GetString(14)),
            IsKeyed = row.GetBoolean(15),
            Undoes = row.GetOrDefault<long?>(16),
            IsFirst = row.GetBoolean(17),
        };

    private double Share(Count done, Count all) => Math.Min(1, (double)Counts[done] / Math.Max(1, Counts[all]));
}
