using Geocode.Worker.Database;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Writing;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>
/// The second phase of a run: carries out the staged changes. A chunk's coordinates, its results and the run's counts
/// commit together, so after a crash each has either happened once or not at all.
/// </summary>
internal sealed class WritePhase(NpgsqlDataSource database, SourceTable table)
{
    /// <summary>Returns false if all that is left is in the hands of others.</summary>
    public async Task<bool> StepAsync(ValidationRun run, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        var chunk = await Chunk.ClaimAsync(work.Connection, run, ChunkStep.Write, cancellation)
            ?? await Chunk.ClaimAsync(work.Connection, run, ChunkStep.WriteAgain, cancellation);
        var done = chunk is null
            ? await AdvanceAsync(work.Connection, run, cancellation)
            : await WriteAsync(work, run, chunk, cancellation);
        if (done)
        {
            await work.CommitAsync(cancellation);
        }

        return done;
    }

    private async Task<bool> WriteAsync(ShortTransaction work, ValidationRun run, Chunk chunk, CancellationToken cancellation)
    {
        await DecisionStore.ReconcileAsync(work.Connection, run, chunk.Id, cancellation);
        var writes = await ChangeStore.WritesAsync(work.Connection, chunk, cancellation);
        var writer = new TableWriter(work, table, run.Id) { Bounds = run.IsKeyed ? default : (chunk.AfterKey, chunk.LastKey) };
        var attempts = await writer.WriteAsync(writes, cancellation);

        var (counts, departures, again) = (new RunCounts(), new List<WriteDeparture>(), new List<string>());
        foreach (var write in writes)
        {
            var attempt = attempts[write.Key];
            if (attempt.Hindrance == WriteBack.Locked && chunk.Step == ChunkStep.Write)
            {
                again.Add(write.Key);
            }
            else if (Settle(write, attempt, counts) is { } departure)
            {
                departures.Add(departure);
            }
        }

        if (run.By == StartedBy.Watch && counts[Count.RowsLocked] > 0)
        {
            var locked = departures.Where(departure => departure.Hindrance == WriteBack.Locked);
            await PendingKeys.RetrySoonAsync(work.Connection, run, [.. locked.Select(row => row.Key)], cancellation);
        }

        var removed = await EraseAsync(work.Connection, run, chunk, cancellation);
        var stored = await ChangeStore.StoreAsync(work.Connection, chunk, [.. again], [.. departures], cancellation);
        (counts[Count.RowsStored], counts[Count.RowsRemoved]) = (stored, removed);
        await chunk.PassOnAsync(work.Connection, again.Count > 0, cancellation);
        return await counts.AddToAsync(work.Connection, run, cancellation);
    }

    /// <summary>Returns how many results were removed. Those of a run of the whole source wait for the next phase.</summary>
    private async Task<int> EraseAsync(
        NpgsqlConnection connection, ValidationRun run, Chunk chunk, CancellationToken cancellation)
    {
        await Erasure.ForgetAsync(connection, run, await ChangeStore.EmptiedAsync(connection, chunk, cancellation), cancellation);

        // Rows that have vanished since the check were not before the guard, so no more go than it has seen.
        var left = run.Counts[Count.RowsErased] - run.Counts[Count.RowsRemoved];
        if (chunk.Keys is null || chunk.Step != ChunkStep.Write || left <= 0)
        {
            return 0;
        }

        var gone = await Erasure.GoneAsync(connection, table, chunk.Keys, cancellation);
        return gone.Length > left ? 0 : await Erasure.RemoveAsync(connection, run, gone, cancellation);
    }

    private static WriteDeparture? Settle(PendingWrite write, WriteAttempt attempt, RunCounts counts)
    {
        if (attempt.Hindrance is not { } hindrance)
        {
            counts.CountAction(write.New.IsEmpty ? TableAction.Clear : TableAction.Write);
            return attempt.Stored == write.New ? null : new(write.Key, null, attempt.Stored);
        }

        var count = hindrance switch
        {
            WriteBack.Locked => Count.RowsLocked,
            WriteBack.Edited => Count.RowsEdited,
            _ => Count.RowsRefused,
        };
        counts[count]++;
        return new(write.Key, hindrance, write.WasOurs ? write.Old : Coordinates.Empty);
    }

    private static async Task<bool> AdvanceAsync(
        NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        !await Chunk.AnyAwaitsAsync(connection, run, [ChunkStep.Write, ChunkStep.WriteAgain], cancellation)
        && await connection.ExecuteAsync(
            "UPDATE geocode.validation_runs SET state = 'cleaning', updated_at = now() WHERE id = $1 AND state = 'writing'",
            [run.Id],
            cancellation) == 1;
}
