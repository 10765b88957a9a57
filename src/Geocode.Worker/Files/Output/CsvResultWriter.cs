using Geocode.Contracts;

namespace Geocode.Worker.Files;

/// <summary>Writes results as UTF-8 CSV.</summary>
internal sealed class CsvResultWriter : IResultWriter
{
    private readonly CsvRows _csv;
    private readonly ResultColumns _columns;

    public CsvResultWriter(Stream stream, ResultColumns columns, CsvStyle style)
    {
        (_csv, _columns) = (new(stream, style), columns);
        _csv.Write(columns.Kept.Select(kept => kept.Name).Concat(ResultColumns.Added));
    }

    public void Write(AddressRow row, GeocodeResult result) =>
        _csv.Write(_columns.Kept.Select(kept => row.Cells[kept.Column]).Concat(ResultColumns.Values(result)));

    public void Finish() => _csv.Dispose();
}
