using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>Stops a run that looks like an accident: a half-loaded reference, a wrong column, a table being reloaded.</summary>
internal sealed class Guard(NpgsqlConnection connection, SourceOptions source, ValidationRun run)
{
    // Since the last run of the whole source, but no further back than a night.
    private const string EarlierSql = """
        SELECT ARRAY[coalesce(sum(rows_lost), 0), coalesce(sum(rows_erased), 0), coalesce(sum(rows_removed), 0)]::int8[]
        FROM geocode.validation_runs
        WHERE source = $1 AND keyed AND state = 'completed' AND NOT dry_run AND finished_at > now() - interval '1 day'
          AND id > (
              SELECT coalesce(max(id), 0) FROM geocode.validation_runs
              WHERE source = $1 AND NOT keyed AND state = 'completed' AND NOT dry_run)
        """;

    private bool IsOff => source.AllowedLostShare >= 1;

    /// <summary>
    /// Says why the run must not write, or null. A keyed run is measured against the whole source, together with the keyed
    /// runs before it, so that a bulk update is stopped whether it comes in one transaction or in many.
    /// </summary>
    public async Task<string?> BeforeWritingAsync(CancellationToken cancellation)
    {
        var (lost, erased) = (run.Counts[Count.RowsLost], run.Counts[Count.RowsErased]);
        if (IsOff || lost + erased == 0)
        {
            return null;
        }

        var earlier = run.IsKeyed ? (await connection.ScalarAsync<long[]>(EarlierSql, [run.Source], cancellation))! : [0, 0, 0];
        if (lost > 0 && (lost += earlier[0]) > source.AllowedLostRows)
        {
            var matched = run.IsKeyed
                ? earlier[0] + await CountAsync("status = 'matched'", lost, source.AllowedLostShare, cancellation)
                : run.Counts[Count.RowsMatchedBefore];
            if (Allowed(source.AllowedLostShare, matched) is var allowed && lost > allowed)
            {
                return Reason(
                    $"{lost:N0} of {matched:N0} matched rows would lose their match or get a worse one, and {allowed:N0} may.",
                    "Nothing was changed. Check that the reference data is complete and the address columns are right",
                    nameof(source.AllowedLostShare));
            }
        }

        if (erased > 0 && (erased += earlier[1]) > source.AllowedLostRows && source.AllowedErasedShare < 1)
        {
            var rows = earlier[2] + await CountAsync("true", erased, source.AllowedErasedShare, cancellation);
            if (Allowed(source.AllowedErasedShare, rows) is var allowed && erased > allowed)
            {
                return Reason(
                    $"{erased:N0} of {rows:N0} rows were emptied or deleted, and {allowed:N0} may be.",
                    "Nothing was changed. Check that the table is complete and the address columns are right",
                    nameof(source.AllowedErasedShare));
            }
        }

        return null;
    }

    /// <summary>Says why so many results of a whole run must not be removed, or null. An empty table is never believed.</summary>
    public string? BeforeRemoving(long gone)
    {
        var read = run.Counts[Count.RowsRead];
        var allowed = read == 0 ? 0 : Allowed(source.AllowedErasedShare, read + gone);
        return gone <= allowed || IsOff || source.AllowedErasedShare >= 1 ? null : Reason(
            $"{gone:N0} rows are gone from the table, and {allowed:N0} may be.",
            "Their results are kept, and the other rows were validated. Check that the table is complete",
            nameof(source.AllowedErasedShare));
    }

    private long Allowed(double share, long rows) => Math.Max(source.AllowedLostRows, (long)(share * rows));

    /// <summary>Counts stored results, but only until there are enough for the share to allow the loss.</summary>
    private Task<long> CountAsync(string condition, long loss, double share, CancellationToken cancellation) =>
        connection.ScanAsync<long>(
            $"SELECT count(*) FROM (SELECT FROM geocode.validation_results WHERE source = $1 AND {condition} LIMIT $2) enough",
            [run.Source, (long)Math.Min((loss / share) + 2, 1e15)],
            cancellation);

    private string Reason(FormattableString numbers, string advice, string setting) =>
        $"{FormattableString.Invariant(numbers)} {advice}; "
        + $"if the loss is meant, run once with --{SourceOptions.Section}:{source.Name}:{setting}=1.";
}
