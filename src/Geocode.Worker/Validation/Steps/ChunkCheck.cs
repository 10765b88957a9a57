using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Writing;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>Works out what would change in one chunk, and counts it. It only reads.</summary>
internal sealed class ChunkCheck(NpgsqlConnection connection, SourceTable table, ValidationRun run, Chunk chunk)
{
    /// <summary>A few milliseconds of work, after which the thread is offered to requests from the queue.</summary>
    private const int RowsBetweenYields = 64;

    public List<RowChange> Changes { get; } = [];

    public RunCounts Counts { get; } = new();

    /// <summary>Gives each row its verdict. A stored one stands while neither the address nor the basis has changed.</summary>
    public async Task ValidateAsync(ValidationIndex index, CancellationToken cancellation)
    {
        var resolveAll = run.Full || index.Basis != await connection.ScalarAsync<string>(
            "SELECT basis FROM geocode.validation_sources WHERE source = $1", [run.Source], cancellation);
        var rules = new WriteRules(table.Options, table.Target?.Rounding ?? 0, run.Full);
        var rows = await ReadAsync(cancellation);
        var decisions = await DecisionStore.ReadAsync(connection, run.Source, rows.Select(pair => pair.Row.Key), cancellation);
        foreach (var (row, stored) in rows)
        {
            var verdict = !resolveAll && stored?.Input == row.Address ? stored.KeptResult : null;
            if (verdict is null)
            {
                verdict = KeptResult.Of(index.Geocoder.Resolve(row.Address));
                if (++Counts[Count.RowsResolved] % RowsBetweenYields == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    await Task.Yield();
                }
            }

            var change = rules.Decide(row, stored, verdict, decisions.GetValueOrDefault(row.Key)?.For(row, index.Geocoder));
            Note(change, stored);
            Counts[verdict.Status]++;
            Counts[Count.RowsMatchedBefore] += stored?.KeptResult.Status == MatchStatus.Matched ? 1 : 0;
            Counts[Count.RowsLost] += change.IsLost ? 1 : 0;
            Counts[Count.RowsErased] +=
                row.Address == InputAddress.Empty && stored?.Input is { } was && was != row.Address ? 1 : 0;
            Counts[Count.RowsKept] += change.Result.WriteBack == WriteBack.Kept ? 1 : 0;
            Counts[Count.RowsDecided] += change.Result.Decided is null or Decided.Lapsed ? 0 : 1;
            Counts[Count.RowsFar] += change.Result.FarMetres is null ? 0 : 1;
        }

        if (chunk.Keys?.Except(rows.Select(pair => pair.Row.Key)).ToArray() is [_, ..] absent)
        {
            var gone = await Erasure.GoneAsync(connection, table, absent, cancellation);
            Counts[Count.RowsErased] += gone.Length;
        }
    }

    /// <summary>Gives back their old coordinates to the rows that are still as an earlier run left them.</summary>
    public async Task UndoAsync(long undone, CancellationToken cancellation)
    {
        var writes = await WriteLog.ReadAsync(connection, run.Source, undone, chunk.Keys!, cancellation);
        foreach (var (row, stored) in await ReadAsync(cancellation))
        {
            if (writes.GetValueOrDefault(row.Key) is { } write && write.New == row.Coordinates && stored?.Input == row.Address)
            {
                var result = stored with
                {
                    WriteBack = WriteBack.Undone,
                    Written = write.WasOurs ? write.Old : Coordinates.Empty,
                    FarMetres = null,
                };
                Note(new(result, row.Coordinates, write.Old) { WasOurs = stored.Written == row.Coordinates }, stored);
            }
            else
            {
                Counts[Count.RowsKept]++;
            }
        }
    }

    private void Note(RowChange change, RowResult? stored)
    {
        if (change.Action != TableAction.None || change.Result != stored)
        {
            Changes.Add(change);
            Counts[Count.RowsChanged]++;
            Counts.CountAction(run.DryRun ? change.Action : TableAction.None);
        }
    }

    private async Task<List<(SourceRow Row, RowResult? Stored)>> ReadAsync(CancellationToken cancellation)
    {
        var rows = await (chunk.Keys is not null ? table.ReadAsync(connection, chunk.Keys, cancellation)
            : run.IsFirst ? table.ReadNewAsync(connection, chunk.AfterKey, chunk.LastKey, cancellation)
            : table.ReadAsync(connection, chunk.AfterKey, chunk.LastKey, cancellation));
        if (run.By == StartedBy.Watch)
        {
            // A key that changed from "A" to "a" was noted in both spellings, perhaps for two chunks, and both may find the row.
            var noted = chunk.Keys!.ToHashSet();
            rows.RemoveAll(pair => !noted.Contains(pair.Row.Key));
        }

        Counts[Count.RowsRead] = rows.Count;
        return run.IsKeyed && rows.DistinctBy(pair => pair.Row.Key).Count() < rows.Count ? throw table.KeyIsNotUnique() : rows;
    }
}
