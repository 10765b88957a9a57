using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>
/// The first phase of a run: reads and resolves the rows, and notes what would change. It changes nothing itself.
/// </summary>
internal sealed class CheckPhase(NpgsqlDataSource database, SourceTable table, Func<ValidationIndex> currentIndex)
{
    /// <summary>A few milliseconds of work, after which the thread is offered to requests from the queue.</summary>
    private const int RowsBetweenYields = 64;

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

        var index = currentIndex();
        var storedBasis = await connection.ScalarAsync<string>(
            "SELECT basis FROM geocode.validation_sources WHERE source = $1", [run.Source], cancellation);
        var rows = await connection.QueryAsync(
            table.ChunkSql,
            [chunk.AfterKey, chunk.LastKey, run.Source],
            row => (SourceRow.Read(row), row.IsDBNull(SourceRow.ColumnCount) ? null : RowResult.Read(row, SourceRow.ColumnCount)),
            cancellation);
        var (changes, counts) = await DecideAsync(
            rows, index, resolveAll: run.Full || storedBasis != index.Basis, run.DryRun, cancellation);

        if (changes.Count > 0)
        {
            await ChangeStore.StageAsync(connection, run, chunk, changes, cancellation);
        }

        await chunk.PassOnAsync(connection, changes.Count > 0, cancellation);
        if (await counts.AddToAsync(connection, run, cancellation))
        {
            // If the index changes during a run, the run has no single basis, and the next one resolves every row.
            await connection.ExecuteAsync(
                $"""
                UPDATE geocode.validation_runs
                SET reference_version = least(reference_version, $3),
                    basis = CASE WHEN basis <> $2 THEN '{ValidationRun.MixedBasis}' ELSE $2 END
                WHERE id = $1 AND basis IS DISTINCT FROM $2
                """,
                [run.Id, index.Basis, index.ReferenceVersion],
                cancellation);
            await work.CommitAsync(cancellation);
        }

        return true;
    }

    private async Task<(List<RowChange>, RunCounts)> DecideAsync(
        List<(SourceRow, RowResult?)> rows, ValidationIndex index, bool resolveAll, bool dryRun, CancellationToken cancellation)
    {
        var (changes, counts) = (new List<RowChange>(), new RunCounts());
        foreach (var (row, stored) in rows)
        {
            var verdict = !resolveAll && stored?.Input == row.Address ? stored.KeptResult : null;
            if (verdict is null)
            {
                verdict = KeptResult.Of(index.Geocoder.Resolve(row.Address));
                if (++counts[Count.RowsResolved] % RowsBetweenYields == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    await Task.Yield();
                }
            }

            var change = RowChange.Decide(table.Options, row, stored, verdict);
            if (change.Action != TableAction.None || change.Result != stored)
            {
                changes.Add(change);
            }

            counts[verdict.Status]++;
            counts[Count.RowsMatchedBefore] += stored?.KeptResult.Status == MatchStatus.Matched ? 1 : 0;
            counts[Count.RowsLost] += change.IsLost ? 1 : 0;
            counts[Count.RowsKept] += change.Result.WriteBack == WriteBack.Kept ? 1 : 0;
            counts.CountAction(dryRun ? change.Action : TableAction.None);
        }

        counts[Count.RowsRead] = rows.Count;
        counts[Count.RowsChanged] = changes.Count;
        return (changes, counts);
    }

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
        var source = table.Options;
        var (lost, before) = (run.Counts[Count.RowsLost], run.Counts[Count.RowsMatchedBefore]);
        var allowed = Math.Max(source.AllowedLostRows, (long)(source.AllowedLostShare * before));
        if (lost > allowed && source.AllowedLostShare < 1)
        {
            var reason = FormattableString.Invariant(
                $"{lost:N0} of {before:N0} matched rows would lose their match or get a worse one, and {allowed:N0} may.")
                + " Nothing was changed. Check that the reference data is complete and the address columns are right;"
                + " if the loss is meant, run once with"
                + $" --{SourceOptions.Section}:{source.Name}:{nameof(source.AllowedLostShare)}=1.";
            await RunQueue.EndAsync(connection, run, RunState.Stopped, reason, cancellation);
        }
        else if (run.DryRun)
        {
            await RunQueue.EndAsync(connection, run, RunState.Completed, null, cancellation);
        }
        else
        {
            // From here until the run completes, the stored results may stem from two bases.
            await connection.ExecuteAsync(
                """
                WITH run AS (
                    UPDATE geocode.validation_runs SET state = 'writing', updated_at = now()
                    WHERE id = $1 RETURNING source, basis)
                UPDATE geocode.validation_sources s SET basis = NULL FROM run WHERE s.source = run.source AND s.basis <> run.basis
                """,
                [run.Id],
                cancellation);
        }
    }
}
