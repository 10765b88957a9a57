using System.Globalization;
using CsvHelper;

namespace Geocode.Worker.Files.Output;

/// <summary>Writes rows of UTF-8 CSV in a <see cref="CsvStyle"/>. Disposing flushes them and leaves the stream open.</summary>
internal sealed class CsvRows(Stream stream, CsvStyle style) : IDisposable
{
    private readonly NumberFormatInfo _numbers = new() { NumberDecimalSeparator = style.DecimalComma ? "," : "." };

    private readonly CsvWriter _csv = CsvWriter.Create(
        stream,
        new CsvWriterOptions { Separator = style.Separator, WriteByteOrderMark = style.ByteOrderMark, NewLine = "\n" },
        leaveOpen: true);

    /// <summary>Writes one row of strings, numbers and nulls.</summary>
    public void Write(IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            var text = Convert.ToString(cell, _numbers) ?? "";
            _csv.WriteField(style.Verbatim ? text : SpreadsheetText.Defuse(text));
        }

        _csv.EndRecord();
    }

    public void Dispose() => _csv.Dispose();
}
