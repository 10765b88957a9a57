using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Output;

namespace Geocode.Worker.Files.Resolving;

/// <summary>
/// Resolves and formats the rows of a file on all cores, with a bounded number in memory. The caller's thread only reads rows
/// and copies bytes, in the order of the file.
/// </summary>
internal sealed class RowResolver(Geocoder geocoder, IResultFormat format)
{
    // Small enough that a batch's bytes stay off the large object heap.
    private const int BatchRows = 192;
    private const int BatchCharacters = 1 << 16;

    /// <summary>Returns how many rows got each status. The number of rows so far goes to <paramref name="report"/>.</summary>
    public Dictionary<MatchStatus, long> Run(
        AddressTable table, Stream output, Action<long> report, CancellationToken cancellation)
    {
        var counts = new Dictionary<MatchStatus, long>();
        var batches = Batches(table.Rows).Index();
        foreach (var (bytes, statuses) in InOrder.Map(batches, next => Resolve(next.Item, table, next.Index == 0), cancellation))
        {
            output.Write(bytes.Span);
            foreach (var (status, count) in statuses)
            {
                counts[status] = counts.GetValueOrDefault(status) + count;
            }

            report(counts.Values.Sum());
        }

        output.Write(format.End);
        return counts;
    }

    /// <summary>There is always a batch, so that a file without rows still gets its header.</summary>
    private static IEnumerable<List<AddressRow>> Batches(IEnumerable<AddressRow> rows)
    {
        var batch = new List<AddressRow>();
        var characters = 0;
        foreach (var row in rows)
        {
            batch.Add(row);
            characters += row.Cells.Sum(cell => cell.Length + 1);
            if (batch.Count == BatchRows || characters >= BatchCharacters)
            {
                yield return batch;
                (batch, characters) = (new(batch.Count), 0);
            }
        }

        yield return batch;
    }

    private (ReadOnlyMemory<byte>, KeyValuePair<MatchStatus, int>[]) Resolve(
        List<AddressRow> rows, AddressTable table, bool isFirst)
    {
        var resolved = rows.ConvertAll(row => (row, Result: row.Fault is { } fault
            ? new GeocodeResult { Status = MatchStatus.Invalid, Reason = fault, ReasonCode = "row-unreadable" }
            : geocoder.Resolve(table.Address.Read(row.Cells), maxCandidates: 1)));
        return (format.Format(resolved, isFirst), [.. resolved.CountBy(each => each.Result.Status)]);
    }
}
