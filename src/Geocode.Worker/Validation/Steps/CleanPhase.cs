using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>The last phase of a run: removes the results of rows that the source no longer has, and completes the run.</summary>
internal sealed class CleanPhase(NpgsqlDataSource database, SourceTable table)
{
    private const int ChunksPerStep = 5;

    /// <summary>Returns false if somebody else is at it.</summary>
    public async Task<bool> StepAsync(ValidationRun seen, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        var connection = work.Connection;
        var run = await ValidationRun.FindAsync(
            connection, "WHERE id = $1 AND state = 'cleaning' FOR NO KEY UPDATE SKIP LOCKED", seen.Id, cancellation);
        if (run is null)
        {
            return false;
        }

        var keys = run.CursorKey is null && !await HasSurplusAsync(connection, run, cancellation) ? [] : await NextKeysAsync();
        if (keys.Count > 0)
        {
            var existing = await table.ExistingAsync(connection, keys, cancellation);
            var removed = await ChangeStore.DeleteResultsAsync(
                connection, run, keys.Where(key => !existing.Contains(key)), cancellation);
            await connection.ExecuteAsync(
                """
                UPDATE geocode.validation_runs SET cursor_key = $2, rows_removed = rows_removed + $3, updated_at = now()
                WHERE id = $1
                """,
                [run.Id, keys[^1], removed],
                cancellation);
        }
        else
        {
            // A row that was away while it was due, and is back now, has kept a result of the earlier basis.
            if (run.CursorKey is null || !await HasSurplusAsync(connection, run, cancellation))
            {
                await connection.ExecuteAsync(
                    "UPDATE geocode.validation_sources SET basis = $2::text WHERE source = $1",
                    [run.Source, run.Basis == ValidationRun.MixedBasis ? null : run.Basis],
                    cancellation);
            }

            await RunQueue.EndAsync(connection, run, RunState.Completed, null, cancellation);
        }

        await work.CommitAsync(cancellation);
        return true;

        Task<List<string>> NextKeysAsync() => connection.QueryAsync(
            """
            SELECT row_key FROM geocode.validation_results
            WHERE source = $1 AND ($2::text IS NULL OR row_key > $2::text) ORDER BY row_key LIMIT $3
            """,
            [run.Source, run.CursorKey, table.Options.ChunkSize * ChunksPerStep],
            row => row.GetString(0),
            cancellation);
    }

    /// <summary>By now every row that was read has a result. If there are no more results than that, none is left over.</summary>
    private static async Task<bool> HasSurplusAsync(
        NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        await connection.ScanAsync<long>(
            "SELECT count(*) FROM geocode.validation_results WHERE source = $1", [run.Source], cancellation)
        > run.Counts[Count.RowsRead];
}
