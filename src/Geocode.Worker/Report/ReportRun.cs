using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Report;

/// <summary>A validation run, as far as the report shows it.</summary>
/// <param name="Id">The id in <c>geocode.validation_runs</c>.</param>
/// <param name="State">How it ended.</param>
/// <param name="Reason">Why it stopped or failed.</param>
/// <param name="DryRun">Whether it was only a trial.</param>
/// <param name="FinishedAt">When it ended, in UTC.</param>
/// <param name="Written">The coordinates that it wrote.</param>
/// <param name="Cleared">The coordinates that it cleared.</param>
/// <param name="Counts">Its rows by status, from matched down to invalid.</param>
internal sealed record ReportRun(
    long Id, string State, string? Reason, bool DryRun, DateTime FinishedAt, long Written, long Cleared, long[] Counts)
{
    private const int TrendLength = 45;

    /// <summary>Whether its findings wait in <c>validation_changes</c> and were never stored as results.</summary>
    public bool IsUnapplied => State == "stopped" || (DryRun && State == "completed");

    /// <summary>
    /// The last run that has ended, and before it the completed real runs that make the trend, oldest first. A run of a few
    /// keys counts only if it stopped, or if there is no other.
    /// </summary>
    public static Task<List<ReportRun>> ReadAsync(NpgsqlConnection connection, string source, CancellationToken cancellation) =>
        connection.QueryAsync(
            $"""
            WITH ended AS NOT MATERIALIZED (SELECT * FROM geocode.validation_runs WHERE source = $1 AND finished_at IS NOT NULL)
            SELECT * FROM (
                SELECT id, state, reason, dry_run, finished_at, rows_written, rows_cleared,
                       ARRAY[matched, uncertain, ambiguous, partial, unmatched, invalid]
                FROM ended
                WHERE (state = 'completed' AND NOT dry_run AND NOT keyed) OR id = coalesce(
                    (SELECT max(id) FROM ended WHERE NOT keyed OR state = 'stopped'), (SELECT max(id) FROM ended))
                ORDER BY id DESC LIMIT {TrendLength}
            ) latest ORDER BY id
            """,
            [source],
            row => new ReportRun(
                row.GetInt64(0),
                row.GetString(1),
                row.GetOrDefault<string>(2),
                row.GetBoolean(3),
                row.GetDateTime(4),
                row.GetInt64(5),
                row.GetInt64(6),
                row.GetFieldValue<long[]>(7)),
            cancellation);
}
