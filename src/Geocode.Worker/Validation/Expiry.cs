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

    // The last completed run of a source describes the results that are stored, so it stays as long as they do.
    private const string OldRunsSql = """
        DELETE FROM geocode.validation_runs WHERE id IN (
            SELECT id FROM geocode.validation_runs run
            WHERE finished_at < now() - $1 * interval '1 day'
              AND id IS DISTINCT FROM (
                  SELECT max(id) FROM geocode.validation_runs WHERE source = run.source AND state = 'completed' AND NOT dry_run)
              AND NOT EXISTS (SELECT FROM geocode.validation_chunks WHERE run_id = run.id)
            LIMIT 1000 FOR UPDATE SKIP LOCKED)
        """;

    private const string OldChunkSql = """
        WITH chunk AS (
            SELECT c.id FROM geocode.validation_chunks c JOIN geocode.validation_runs run ON run.id = c.run_id
            WHERE run.finished_at IS NOT NULL AND EXISTS (
                SELECT FROM geocode.validation_runs WHERE source = run.source AND id > run.id AND finished_at IS NOT NULL)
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

    /// <summary>Deletes the runs that are past their retention, and returns how many.</summary>
    public static Task<long> ExpireRunsAsync(
        NpgsqlDataSource database, ValidationOptions options, CancellationToken cancellation) =>
        options.RunDays == 0 ? Task.FromResult(0L) : DeleteAllAsync(database, OldRunsSql, [options.RunDays], cancellation);

    /// <summary>Deletes what dry, stopped and failed runs have staged, once a later run of their source has ended.</summary>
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
