using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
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
        var writes = await ChangeStore.WritesAsync(work.Connection, chunk, cancellation);
        var attempts = await new TableWriter(work, table, chunk).WriteAsync(writes, cancellation);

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

        var stored = await ChangeStore.StoreAsync(work.Connection, chunk, [.. again], [.. departures], cancellation);
        counts[Count.RowsStored] = stored;
        await chunk.PassOnAsync(work.Connection, again.Count > 0, cancellation);
        return await counts.AddToAsync(work.Connection, run, cancellation);
    }

    private static WriteDeparture? Settle(PendingWrite write, WriteAttempt attempt, RunCounts counts)
    {
        if (attempt.Hindrance is not { } hindrance)
        {
            counts.CountAction(write.Action);
            return attempt.Stored == write.New ? null : new(write.Key, WriteBack.Written, attempt.Stored);
        }

        var count = hindrance switch
        {
            WriteBack.Locked => Count.RowsLocked,
            WriteBack.Edited => Count.RowsEdited,
            _ => Count.RowsRefused,
        };
        counts[count]++;
        return new(write.Key, hindrance, write.Written);
    }

    private static async Task<bool> AdvanceAsync(
        NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        !await Chunk.AnyAwaitsAsync(connection, run, [ChunkStep.Write, ChunkStep.WriteAgain], cancellation)
        && await connection.ExecuteAsync(
            "UPDATE geocode.validation_runs SET state = 'cleaning', updated_at = now() WHERE id = $1 AND state = 'writing'",
            [run.Id],
            cancellation) == 1;
}
