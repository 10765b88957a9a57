using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>The counters of a run, or what one step adds to them.</summary>
internal sealed class RunCounts
{
    private static readonly string[] Names =
    [
        .. Enum.GetValues<Count>().Select(count => count.ToSql()),
        .. Enum.GetValues<MatchStatus>().Select(status => status.ToSql()),
    ];

    private static readonly int FirstStatus = Enum.GetValues<Count>().Length;

    private static readonly string AddSql = $"""
        UPDATE geocode.validation_runs
        SET updated_at = clock_timestamp(),
            {string.Join(", ", Names.Select((name, i) => $"{name} = {name} + ($3::int8[])[{i + 1}]"))}
        WHERE id = $1 AND state = $2
        """;

    private readonly long[] _values;

    public RunCounts()
        : this(new long[Names.Length])
    {
    }

    public RunCounts(long[] values) => _values = values;

    /// <summary>The expression that selects what the constructor takes.</summary>
    public static string ArraySql { get; } = $"ARRAY[{string.Join(", ", Names)}]";

    /// <summary>The rows whose coordinates were due, and could not be written.</summary>
    public long Unwritten => this[Count.RowsLocked] + this[Count.RowsEdited] + this[Count.RowsRefused];

    public ref long this[Count count] => ref _values[(int)count];

    public ref long this[MatchStatus status] => ref _values[FirstStatus + (int)status];

    /// <summary>Adds to the run's row. False means that the run has ended meanwhile, and the step must be rolled back.</summary>
    public async Task<bool> AddToAsync(NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        await connection.ExecuteAsync(AddSql, [run.Id, run.State.ToSql(), _values], cancellation) == 1;

    public void CountAction(TableAction action)
    {
        this[Count.RowsWritten] += action == TableAction.Write ? 1 : 0;
        this[Count.RowsCleared] += action == TableAction.Clear ? 1 : 0;
    }
}

/// <summary>Each is a column of <c>geocode.validation_runs</c>; docs/validation.md says what it counts.</summary>
internal enum Count
{
    RowsExpected,
    RowsRead,
    RowsResolved,
    RowsChanged,
    RowsStored,
    RowsWritten,
    RowsCleared,
    RowsKept,
    RowsLocked,
    RowsEdited,
    RowsRefused,
    RowsRemoved,
    RowsLost,
    RowsMatchedBefore,
    RowsFar,
    RowsErased,
    RowsDecided,
}
