using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>Removes what we hold about customers whose row is gone, or whose address was emptied.</summary>
internal static class Erasure
{
    /// <summary>Those of the keys that have a result but no row.</summary>
    public static async Task<string[]> GoneAsync(
        NpgsqlConnection connection, SourceTable table, string[] keys, CancellationToken cancellation)
    {
        var absent = keys.Except(await table.ExistingAsync(connection, keys, cancellation)).ToArray();
        return absent.Length == 0 ? [] : [.. await connection.QueryAsync(
            """
            SELECT key FROM unnest($2) key
            WHERE EXISTS (SELECT FROM geocode.validation_results WHERE source = $1 AND row_key = key OFFSET 0)
            """,
            [table.Options.Name, absent],
            row => row.GetString(0),
            cancellation)];
    }

    /// <summary>Removes the results of rows that are gone, and all else about them. Returns how many.</summary>
    public static async Task<int> RemoveAsync(
        NpgsqlConnection connection, ValidationRun run, string[] keys, CancellationToken cancellation)
    {
        await ForgetAsync(connection, run, keys, cancellation);
        return keys.Length == 0 ? 0 : await DeleteAsync(connection, "validation_results", run.Source, keys, cancellation);
    }

    /// <summary>Removes all but the results: where the customers once lived, and what other runs have staged.</summary>
    public static async Task ForgetAsync(
        NpgsqlConnection connection, ValidationRun run, string[] keys, CancellationToken cancellation)
    {
        if (keys.Length == 0)
        {
            return;
        }

        await DeleteAsync(connection, "validation_writes", run.Source, keys, cancellation);
        await DeleteAsync(connection, "decisions", run.Source, keys, cancellation);

        // A run of the whole source discards those changes anyway, when it ends.
        if (run.IsKeyed)
        {
            await connection.ExecuteAsync(
                """
                DELETE FROM geocode.validation_changes WHERE row_key = ANY ($3) AND chunk_id = ANY (ARRAY(
                    SELECT c.id FROM geocode.validation_chunks c JOIN geocode.validation_runs r ON r.id = c.run_id
                    WHERE r.source = $1 AND r.id < $2))
                """,
                [run.Source, run.Id, keys],
                cancellation);
        }
    }

    /// <summary>One index probe a key, whatever the statistics say.</summary>
    private static Task<int> DeleteAsync(
        NpgsqlConnection connection, string table, string source, string[] keys, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            $"""
            DELETE FROM geocode.{table} WHERE ctid = ANY (ARRAY(
                SELECT found.ctid FROM unnest($2) key,
                LATERAL (SELECT ctid FROM geocode.{table} WHERE source = $1 AND row_key = key OFFSET 0) found))
            """,
            [source, keys],
            cancellation);
}
