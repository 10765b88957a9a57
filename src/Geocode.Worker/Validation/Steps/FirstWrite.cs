using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Writing;

namespace Geocode.Worker.Validation.Steps;

/// <summary>
/// Carries out a chunk's changes in the step that checked it. The first run of a source may: with no results there is no match
/// to lose and nothing to erase, so the guard has nothing to wait for.
/// </summary>
internal static class FirstWrite
{
    /// <summary>Returns the changes that met a hindrance. They are staged like those of any run.</summary>
    public static async Task<List<RowChange>> CarryOutAsync(
        ShortTransaction work,
        SourceTable table,
        ValidationRun run,
        Chunk chunk,
        ChunkCheck check,
        CancellationToken cancellation)
    {
        var writes = check.Changes.Where(change => change.Action != TableAction.None)
            .Select(change => new PendingWrite(change.Result.Key, change.Result.Input, change.Old, change.WasOurs, change.New));
        var writer = new TableWriter(work, table, run.Id) { Bounds = (chunk.AfterKey, chunk.LastKey) };
        var attempts = await writer.WriteAsync([.. writes], cancellation);

        var hindered = new List<RowChange>();
        await using var copy = await work.Connection.BeginBinaryImportAsync(
            $"COPY geocode.validation_results (source, run_id, {RowResult.Columns}) FROM STDIN (FORMAT binary)", cancellation);
        foreach (var change in check.Changes)
        {
            var attempt = attempts.GetValueOrDefault(change.Result.Key);
            if (attempt?.Hindrance is not null)
            {
                hindered.Add(change);
                continue;
            }

            copy.StartRow();
            copy.Write(run.Source);
            copy.Write(run.Id);
            (attempt is null ? change.Result : change.Result with { Written = attempt.Stored }).Write(copy);
            check.Counts[Count.RowsStored]++;
            check.Counts.CountAction(change.Action);
        }

        await copy.CompleteAsync(cancellation);
        return hindered;
    }
}
