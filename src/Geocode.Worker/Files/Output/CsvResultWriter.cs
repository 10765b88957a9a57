using System.Globalization;
using CsvHelper;
using Geocode.Contracts;

namespace Geocode.Worker.Files;

/// <summary>Writes results as UTF-8 CSV.</summary>
internal sealed class CsvResultWriter : IResultWriter
{
    private readonly CsvWriter _csv;
    private readonly ResultColumns _columns;
    private readonly CsvStyle _style;
    private readonly NumberFormatInfo _numbers;

    public CsvResultWriter(Stream stream, ResultColumns columns, CsvStyle style)
    {
        _columns = columns;
        _style = style;
        _numbers = new() { NumberDecimalSeparator = style.DecimalComma ? "," : "." };
        var options = new CsvWriterOptions { Separator = style.Separator, WriteByteOrderMark = style.ByteOrderMark, NewLine = "\n" };
        _csv = CsvWriter.Create(stream, options, leaveOpen: true);
        foreach (var name in columns.Kept.Select(kept => kept.Name).Concat(ResultColumns.Added))
        {
            WriteCell(name);
        }

        _csv.EndRecord();
    }

    public void Write(AddressRow row, GeocodeResult result)
    {
        foreach (var (column, _) in _columns.Kept)
        {
            WriteCell(row.Cells[column]);
        }

        foreach (var value in ResultColumns.Values(result))
        {
            WriteCell(Convert.ToString(value, _numbers) ?? "");
        }

        _csv.EndRecord();
    }

    public void Finish() => _csv.Dispose();

    private void WriteCell(string text) => _csv.WriteField(_style.Verbatim ? text : SpreadsheetText.Defuse(text));
}
