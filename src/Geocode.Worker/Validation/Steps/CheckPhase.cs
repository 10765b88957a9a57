using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>
/// The first phase of a run: reads and resolves the rows, and notes what would change. It changes nothing itself, but for
/// <see cref="FirstWrite"/>.
/// </summary>
internal sealed class CheckPhase(NpgsqlDataSource database, SourceTable table, Func<ValidationIndex> currentIndex)
{
    /// <summary>Returns false if all that is left is in the hands of others.</summary>
    public async Task<bool> StepAsync(ValidationRun run, CancellationToken cancellation) =>
        await CheckChunkAsync(run, cancellation) || await AdvanceAsync(run, cancellation);

    private async Task<bool> CheckChunkAsync(ValidationRun run, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        var connection = work.Connection;
        if (await Chunk.ClaimAsync(connection, run, ChunkStep.Check, cancellation) is not { } chunk)
        {
            return false;
        }

        var check = new ChunkCheck(connection, table, run, chunk);
        var index = run.Undoes is null ? currentIndex() : null;
        await (index is null ? check.UndoAsync(run.Undoes!.Value, cancellation) : check.ValidateAsync(index, cancellation));
        var changes = run.IsFirst ? await FirstWrite.CarryOutAsync(work, table, run, chunk, check, cancellation) : check.Changes;
        if (changes.Count > 0)
        {
            await ChangeStore.StageAsync(connection, run, chunk, changes, cancellation);
        }

        // The results of given keys whose rows are gone are work for the next phase too.
        await chunk.PassOnAsync(connection, changes.Count > 0 || check.Counts[Count.RowsErased] > 0, cancellation);
        if (await check.Counts.AddToAsync(connection, run, cancellation))
        {
            if (index is not null && await NoteIndexAsync(connection, run, index, cancellation) > 0 && run.IsFirst)
            {
                await BeginStoringAsync(connection, run, cancellation);
            }

            await work.CommitAsync(cancellation);
        }

        return true;
    }

    /// <summary>If the index changes during a run, the run has no single basis, and the next one resolves every row.</summary>
    private static Task<int> NoteIndexAsync(
        NpgsqlConnection connection, ValidationRun run, ValidationIndex index, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            $"""
            UPDATE geocode.validation_runs
            SET reference_version = least(reference_version, $3),
                basis = CASE WHEN basis <> $2 THEN '{ValidationRun.MixedBasis}' ELSE $2 END,
                fingerprint = CASE WHEN index_read_at > $5 THEN fingerprint ELSE $4 END,
                index_read_at = greatest(index_read_at, $5)
            WHERE id = $1 AND (basis, index_read_at) IS DISTINCT FROM ($2, $5)
            """,
            [run.Id, index.Basis, index.ReferenceVersion, index.Fingerprint, index.ReadAt],
            cancellation);

    /// <summary>From here until the run completes, the stored results may stem from two bases.</summary>
    private static Task<int> BeginStoringAsync(NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            UPDATE geocode.validation_sources s
            SET basis = CASE WHEN s.basis = run.basis THEN s.basis END,
                fingerprint = run.fingerprint,
                index_read_at = greatest(run.index_read_at, CASE WHEN s.fingerprint = run.fingerprint THEN s.index_read_at END)
            FROM geocode.validation_runs run WHERE run.id = $1 AND s.source = run.source AND run.fingerprint IS NOT NULL
            """,
            [run.Id],
            cancellation);

    /// <summary>Plans the next chunk, just before it is needed so that its size is still right; or ends the phase.</summary>
    private async Task<bool> AdvanceAsync(ValidationRun seen, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        var connection = work.Connection;
        if (await RunQueue.LockAsync(connection, seen, cancellation) is not { } run)
        {
            return true;
        }

        if (!run.AllPlanned)
        {
            var lastKey = await table.ChunkEndAsync(connection, run.CursorKey, cancellation);
            await connection.ExecuteAsync(
                """
                WITH planned AS (
                    INSERT INTO geocode.validation_chunks (run_id, after_key, last_key)
                    SELECT $1, $2::text, $3::text WHERE $3 IS NOT NULL)
                UPDATE geocode.validation_runs SET cursor_key = $3, all_planned = $3 IS NULL, updated_at = now() WHERE id = $1
                """,
                [run.Id, run.CursorKey, lastKey],
                cancellation);
        }
        else if (await Chunk.AnyAwaitsAsync(connection, run, [ChunkStep.Check], cancellation))
        {
            return false;
        }
        else
        {
            await ConcludeAsync(connection, run, cancellation);
        }

        await work.CommitAsync(cancellation);
        return true;
    }

    private async Task ConcludeAsync(NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation)
    {
        if (await new Guard(connection, table.Options, run).BeforeWritingAsync(cancellation) is { } reason)
        {
            await RunQueue.EndAsync(connection, run, RunState.Stopped, reason, cancellation);
        }
        else if (run.DryRun)
        {
            await RunQueue.EndAsync(connection, run, RunState.Completed, null, cancellation);
        }
        else
        {
            await connection.ExecuteAsync(
                "UPDATE geocode.validation_runs SET state = 'writing', updated_at = now() WHERE id = $1", [run.Id], cancellation);
            await BeginStoringAsync(connection, run, cancellation);
        }
    }
}
