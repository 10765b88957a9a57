using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation;

/// <summary>Deletes what is no longer needed, in small transactions that several workers can share.</summary>
internal static class Expiry
{
    private const string OldResultsSql = """
        DELETE FROM geocode.results WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM geocode.results WHERE resolved_at < now() - $1 * interval '1 day' LIMIT 10000))
        """;

    // The last completed run of a whole source describes the results that are stored, so it stays as long as they do.
    private const string OldRuns = """
        FROM geocode.validation_runs run
        WHERE finished_at < now() - nullif(CASE started_by WHEN 'watch' THEN $2 ELSE $1 END, 0) * interval '1 day'
          AND id IS DISTINCT FROM (
              SELECT max(id) FROM geocode.validation_runs
              WHERE source = run.source AND state = 'completed' AND NOT dry_run AND NOT keyed)
        """;

    private const string OldWritesSql = $"""
        DELETE FROM geocode.validation_writes WHERE ctid = ANY (ARRAY(
            SELECT w.ctid FROM (SELECT id {OldRuns}) old,
            LATERAL (SELECT ctid FROM geocode.validation_writes WHERE run_id = old.id OFFSET 0) w LIMIT 10000))
        """;

    private const string OldRunsSql = $"""
        DELETE FROM geocode.validation_runs WHERE id IN (
            SELECT id {OldRuns}
              AND NOT EXISTS (SELECT FROM geocode.validation_chunks WHERE run_id = run.id)
              AND NOT EXISTS (SELECT FROM geocode.validation_writes WHERE run_id = run.id)
            LIMIT 1000 FOR UPDATE SKIP LOCKED)
        """;

    // The runs of a watch follow each other too fast for anybody to have had a look.
    private const string OldChunkSql = """
        WITH chunk AS (
            SELECT c.id FROM geocode.validation_chunks c,
            LATERAL (SELECT * FROM geocode.validation_runs WHERE id = c.run_id OFFSET 0) run
            WHERE run.finished_at IS NOT NULL AND (
                (run.keyed AND (run.state = 'failed' OR run.finished_at < now() - interval '7 days'))
                OR EXISTS (
                    SELECT FROM geocode.validation_runs
                    WHERE source = run.source AND id > run.id AND finished_at IS NOT NULL AND NOT keyed))
            LIMIT 1 FOR UPDATE OF c SKIP LOCKED),
        changes AS (DELETE FROM geocode.validation_changes WHERE chunk_id = (SELECT id FROM chunk))
        DELETE FROM geocode.validation_chunks WHERE id = (SELECT id FROM chunk)
        """;

    /// <summary>Deletes the results of requests that are past their retention, and returns how many.</summary>
    public static Task<long> ExpireResultsAsync(
        NpgsqlDataSource database, ValidationOptions options, CancellationToken cancellation) =>
        options.ResultDays == 0
            ? Task.FromResult(0L)
            : DeleteAllAsync(database, OldResultsSql, [options.ResultDays], cancellation);

    /// <summary>Deletes the runs that are past their retention, with what their writes replaced, and returns how many.</summary>
    public static async Task<long> ExpireRunsAsync(
        NpgsqlDataSource database, ValidationOptions options, CancellationToken cancellation)
    {
        await DeleteAllAsync(database, OldWritesSql, [options.RunDays, options.WatchDays], cancellation);
        return await DeleteAllAsync(database, OldRunsSql, [options.RunDays, options.WatchDays], cancellation);
    }

    /// <summary>Deletes what dry, stopped and failed runs have staged, once a later run of the whole source has ended.</summary>
    public static Task DiscardOldChangesAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
        DeleteAllAsync(database, OldChunkSql, [], cancellation);

    private static async Task<long> DeleteAllAsync(
        NpgsqlDataSource database, string sql, object[] arguments, CancellationToken cancellation)
    {
        for (long total = 0; ;)
        {
            await using var work = await ShortTransaction.BeginAsync(database, cancellation);
            var deleted = await work.Connection.ExecuteAsync(sql, arguments, cancellation);
            await work.CommitAsync(cancellation);
            if (deleted == 0)
            {
                return total;
            }

            total += deleted;
        }
    }
}
