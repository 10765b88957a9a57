using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>What the metrics say of a source. Dry runs do not count: they say nothing about the state of the table.</summary>
/// <param name="IsFailing">Null before the first run. A keyed run that completes does not make up for one that stopped.</param>
/// <param name="LastCompleted">The last completed run of the whole source.</param>
/// <param name="WatchLag">How long the oldest noted key has been due.</param>
/// <param name="Tally">The stored results, counted.</param>
internal sealed record SourceState(bool? IsFailing, ValidationRun? LastCompleted, TimeSpan WatchLag, ResultTally Tally)
{
    /// <summary>How many decisions there are of each kind. They come between runs, so they are counted each time.</summary>
    public List<(string, long)> Decisions { get; init; } = [];

    /// <summary>Counting reads all results, so the many runs of a watch cause it only this often.</summary>
    private static readonly TimeSpan RecountAfter = TimeSpan.FromMinutes(5);

    public static async Task<SourceState> ReadAsync(
        NpgsqlConnection connection, string source, SourceState? known, DateTimeOffset now, CancellationToken cancellation)
    {
        Task<ValidationRun?> LastAsync(string condition) => ValidationRun.FindAsync(
            connection,
            $"WHERE source = $1 AND NOT dry_run AND finished_at IS NOT NULL AND {condition} ORDER BY id DESC LIMIT 1",
            source,
            cancellation);

        var (last, notable) = (await LastAsync("true"), await LastAsync(ValidationRun.IsNotableSql));
        var lag = await connection.ScalarAsync<TimeSpan>(
            $"SELECT now() - min(due_at) {PendingKeys.DueSql("$1")}", [source], cancellation);
        var tally = known?.Tally;
        if (tally is null || tally.RunId < notable?.Id || (tally.RunId < last?.Id && now - tally.At >= RecountAfter))
        {
            tally = await ResultTally.CountAsync(connection, source, last?.Id ?? 0, now, cancellation);
        }

        return new(
            last is null ? null : last.State > RunState.Completed || notable?.State > RunState.Completed,
            await LastAsync("NOT keyed AND state = 'completed'"),
            lag,
            tally)
        {
            Decisions = await connection.QueryAsync(
                "SELECT decision, count(*) FROM geocode.decisions WHERE source = $1 GROUP BY decision",
                [source],
                row => (row.GetString(0), row.GetInt64(1)),
                cancellation),
        };
    }
}

/// <summary>The results of a source as they stood at a moment, after a run.</summary>
internal sealed record ResultTally(long RunId, DateTimeOffset At, long Unwritten, long Far, List<(string, long)> Reasons)
{
    private const string CountSql = """
        SELECT reason_code, count(*), count(*) FILTER (WHERE write_back IN ('locked', 'edited', 'refused')), count(far_metres)
        FROM geocode.validation_results WHERE source = $1 GROUP BY reason_code
        """;

    public static async Task<ResultTally> CountAsync(
        NpgsqlConnection connection, string source, long runId, DateTimeOffset now, CancellationToken cancellation)
    {
        var groups = await connection.QueryAsync(
            CountSql,
            [source],
            row => (Code: row.GetOrDefault<string>(0), Rows: row.GetInt64(1), Unwritten: row.GetInt64(2), Far: row.GetInt64(3)),
            cancellation);
        return new(
            runId,
            now,
            groups.Sum(group => group.Unwritten),
            groups.Sum(group => group.Far),
            [.. groups.Where(group => group.Code is not null).Select(group => (group.Code!, group.Rows))]);
    }
}
