using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Decisions;

/// <summary>The table <c>geocode.decisions</c>, and how decisions and runs keep out of each other's way.</summary>
internal static class DecisionStore
{
    private const string LockKey = "hashtext('geocode.decisions'), hashtext($1)";

    public static async Task<Dictionary<string, Decision>> ReadAsync(
        NpgsqlConnection connection, string source, IEnumerable<string> keys, CancellationToken cancellation) =>
        (await connection.QueryAsync(
            $"""
            SELECT d.* FROM unnest($2::text[]) key, LATERAL (
                SELECT {Decision.Columns}, decided_at FROM geocode.decisions WHERE source = $1 AND row_key = key OFFSET 0) d
            WHERE EXISTS (SELECT FROM geocode.decisions WHERE source = $1)
            """,
            [source, keys.Distinct().ToArray()],
            Decision.Read,
            cancellation)).ToDictionary(decision => decision.Key);

    /// <summary>Keeps other clerks, and the runs that write, off the source until the transaction ends.</summary>
    public static Task LockAsync(NpgsqlConnection connection, string source, CancellationToken cancellation) =>
        connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({LockKey})", [source], cancellation);

    /// <summary>Removes the decisions on some rows, and records new ones for any of them.</summary>
    public static async Task ReplaceAsync(
        NpgsqlConnection connection,
        string source,
        string[] keys,
        IEnumerable<Decision> decisions,
        CancellationToken cancellation)
    {
        await connection.ExecuteAsync(
            "DELETE FROM geocode.decisions WHERE source = $1 AND row_key = ANY ($2)", [source, keys], cancellation);
        await using var copy = await connection.BeginBinaryImportAsync(
            $"COPY geocode.decisions (source, {Decision.Columns}) FROM STDIN (FORMAT binary)", cancellation);
        foreach (var decision in decisions)
        {
            copy.StartRow();
            copy.Write(source);
            decision.Write(copy);
        }

        await copy.CompleteAsync(cancellation);
    }

    /// <summary>
    /// Comes before a chunk is written. A change to a row that was decided or reopened since its check is dropped, which leaves
    /// a verdict of an older basis; then the decisions end whose rows have another address.
    /// </summary>
    public static async Task ReconcileAsync(
        NpgsqlConnection connection, ValidationRun run, long chunkId, CancellationToken cancellation)
    {
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock_shared({LockKey})", [run.Source], cancellation);
        await connection.ExecuteAsync(
            $"""
            WITH overtaken AS (
                DELETE FROM geocode.validation_changes c WHERE chunk_id = $1 AND NOT is_new AND revision <> (
                    SELECT revision FROM geocode.validation_results r WHERE r.source = c.source AND r.row_key = c.row_key)
                RETURNING 1)
            UPDATE geocode.validation_runs SET basis = '{ValidationRun.MixedBasis}'
            WHERE id = $2 AND EXISTS (SELECT FROM overtaken)
            """,
            [chunkId, run.Id],
            cancellation);
        await connection.ExecuteAsync(
            """
            DELETE FROM geocode.decisions WHERE ctid = ANY (ARRAY(
                SELECT (SELECT ctid FROM geocode.decisions d WHERE d.source = c.source AND d.row_key = c.row_key)
                FROM geocode.validation_changes c
                WHERE chunk_id = $1 AND decided IS NULL AND EXISTS (SELECT FROM geocode.decisions WHERE source = $2)))
            """,
            [chunkId, run.Source],
            cancellation);
    }
}
