using Geocode.Contracts;
using Geocode.Engine;

namespace Geocode.Worker.Files;

/// <summary>Resolves the rows of a file on all cores, in their order, with a bounded number in memory.</summary>
internal static class RowResolver
{
    private const int BatchRows = 512;
    private const int BatchCharacters = 1 << 18;

    public static IEnumerable<(AddressRow Row, GeocodeResult Result)> Resolve(
        AddressTable table, Geocoder geocoder, CancellationToken cancellation) =>
        InOrder.Map(Batches(table.Rows), rows => rows.ConvertAll(row => (row, Resolve(row, table, geocoder))), cancellation)
            .SelectMany(batch => batch);

    private static GeocodeResult Resolve(AddressRow row, AddressTable table, Geocoder geocoder) => row.Fault is { } fault
        ? new() { Status = MatchStatus.Invalid, Reason = fault }
        : geocoder.Resolve(table.Address.Read(row.Cells), maxCandidates: 1);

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
                (batch, characters) = ([], 0);
            }
        }

        yield return batch;
    }
}
