using Geocode.Worker.Database;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>Hands a keyed run its keys, within the database and in the transaction that makes the run.</summary>
internal static class KeyedChunks
{
    /// <summary>Given keys make one chunk: "7" and "007" may name one row, which only a single statement reads once.</summary>
    public const int MostGivenKeys = 10_000;

    public static Task PlanAsync(
        NpgsqlConnection connection, SourceOptions source, RunRequest request, long runId, CancellationToken cancellation)
    {
        var (keysSql, argument, size) = request switch
        {
            { Keys: { } keys } => ("SELECT unnest($3::text[]) AS row_key", (object)keys.ToArray(), int.MaxValue),
            { Undoes: { } id } => ("SELECT row_key FROM geocode.validation_writes WHERE run_id = $3", id, source.ChunkSize),
            _ => (PendingKeys.TakeSql("$3"), source.Name, source.ChunkSize),
        };
        return connection.ScanAsync<long>(
            $"""
            WITH given AS ({keysSql}),
            planned AS (
                INSERT INTO geocode.validation_chunks (run_id, last_key, keys)
                SELECT $1, '', array_agg(row_key) FROM (
                    SELECT row_key, (row_number() OVER (ORDER BY length(row_key), row_key) - 1) / $2 AS chunk
                    FROM given GROUP BY row_key) numbered
                GROUP BY chunk ORDER BY chunk RETURNING cardinality(keys) AS size)
            UPDATE geocode.validation_runs SET rows_expected = (SELECT coalesce(sum(size), 0) FROM planned)
            WHERE id = $1 RETURNING rows_expected
            """,
            [runId, size, argument],
            cancellation);
    }
}
