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

        await (run.IsKeyed
            ? RunQueue.EndAsync(connection, run, RunState.Completed, null, cancellation)
            : CleanAsync(connection, run, cancellation));
        await work.CommitAsync(cancellation);
        return true;
    }

    /// <summary>By now every row that was read has a result. If there are no more results than that, none is left over.</summary>
    private static async Task<long> SurplusAsync(
        NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        await connection.ScanAsync<long>(
            "SELECT count(*) FROM geocode.validation_results WHERE source = $1", [run.Source], cancellation)
        - run.Counts[Count.RowsRead];

    private async Task CleanAsync(NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation)
    {
        var keys = await connection.QueryAsync(
            """
            SELECT row_key FROM geocode.validation_results
            WHERE source = $1 AND ($2::text IS NULL OR row_key > $2::text) ORDER BY row_key LIMIT $3
            """,
            [run.Source, run.CursorKey, table.Options.ChunkSize * ChunksPerStep],
            row => row.GetString(0),
            cancellation);
        long? surplus = run.CursorKey is null || keys.Count == 0 ? await SurplusAsync(connection, run, cancellation) : null;
        if (keys.Count == 0 || surplus <= 0)
        {
            // A row that was away while it was due, and is back now, has kept a result of the earlier basis.
            await connection.ExecuteAsync(
                "UPDATE geocode.validation_sources SET basis = $2::text WHERE source = $1 AND $3",
                [run.Source, run.Basis == ValidationRun.MixedBasis ? null : run.Basis, surplus <= 0],
                cancellation);
            await RunQueue.EndAsync(connection, run, RunState.Completed, null, cancellation);
            return;
        }

        // The guard is asked at each step, since a reload may also begin now.
        var gone = await Erasure.GoneAsync(connection, table, [.. keys], cancellation);
        var total = Math.Max(surplus ?? 0, run.Counts[Count.RowsRemoved] + gone.Length);
        if (new Guard(connection, table.Options, run).BeforeRemoving(total) is { } reason)
        {
            await RunQueue.EndAsync(connection, run, RunState.Stopped, reason, cancellation);
            return;
        }

        await connection.ExecuteAsync(
            """
            UPDATE geocode.validation_runs SET cursor_key = $2, rows_removed = rows_removed + $3, updated_at = now()
            WHERE id = $1
            """,
            [run.Id, keys[^1], await Erasure.RemoveAsync(connection, run, gone, cancellation)],
            cancellation);
    }
}
