using Geocode.Contracts;
using Geocode.Worker.Files.Addresses;

namespace Geocode.Worker.Files.Output;

/// <summary>Results as UTF-8 CSV.</summary>
internal sealed class CsvResults(ResultColumns columns, CsvStyle style) : IResultFormat
{
    public ReadOnlySpan<byte> End => [];

    public ReadOnlyMemory<byte> Format(List<(AddressRow Row, GeocodeResult Result)> batch, bool isFirst)
    {
        var bytes = new MemoryStream();
        using (var csv = new CsvRows(bytes, style with { ByteOrderMark = style.ByteOrderMark && isFirst }))
        {
            if (isFirst)
            {
                csv.Write(columns.Kept.Select(kept => kept.Name).Concat(ResultColumns.Added));
            }

            foreach (var (row, result) in batch)
            {
                csv.Write(columns.Kept.Select(kept => row.Cells[kept.Column]).Concat(ResultColumns.Values(result)));
            }
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }
}
