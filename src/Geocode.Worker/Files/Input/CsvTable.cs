using System.Text;
using CsvHelper;

namespace Geocode.Worker.Files.Input;

/// <summary>The rows of a delimited file below its header. Blank rows are passed over.</summary>
internal sealed class CsvTable : IDisposable
{
    private readonly CsvReader _csv;
    private readonly string _name;
    private long _nextLine = 1;

    public CsvTable(InputText text, CsvLayout layout, bool hasHeader = true)
    {
        _name = text.Name;
        if (layout.Start.Header.Length > FileLimits.Columns)
        {
            throw FileLimits.TooManyColumns(_name);
        }

        _csv = CsvReader.Create(text, CsvLayout.ReaderOptions(layout.Separator) with
        {
            // Only where quotes follow "a, " must spaces go; elsewhere a cell keeps them, as it was written.
            TrimWhitespace = text.Head.Contains($"{layout.Separator} \"", StringComparison.Ordinal) && IsSpaced(text, layout),
            OnMalformedRecord = RefuseIfRowsAreSwallowed,
        });
        var above = (CsvLayout.Hint(text.Head) is null ? 0 : 1) + (hasHeader ? layout.Start.TitleRows + 1 : 0);
        while (above > 0 && Read())
        {
            above--;
        }

        Header = hasHeader && layout.Start.Rows.Count > 0 ? [.. Cells().Select(cell => cell.Trim())] : [];
    }

    public string[] Header { get; }

    /// <summary>The line on which the current row starts.</summary>
    public long Line => _csv.LineNumber;

    /// <summary>The number of cells in the current row, up to the last that is filled.</summary>
    public int FilledCells
    {
        get
        {
            var count = _csv.FieldCount;
            while (count > 0 && this[count - 1].IsEmpty)
            {
                count--;
            }

            return count;
        }
    }

    /// <summary>A cell in UTF-8 without the spaces around it; empty for a column that is absent or negative.</summary>
    public ReadOnlySpan<byte> this[int column] => column < 0 ? [] : _csv.GetSpan(column).Trim(" \t"u8);

    public static bool IsBlank(CsvReader csv)
    {
        for (var i = 0; i < csv.FieldCount; i++)
        {
            if (!csv.GetSpan(i).Trim(" \t"u8).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    public bool Read()
    {
        try
        {
            while (_csv.Read())
            {
                _nextLine = Line + 1;
                if (_csv.RawRecord.Length > FileLimits.RowBytes)
                {
                    throw FileLimits.RowTooLong(_name, Line);
                }

                if (!IsBlank(_csv))
                {
                    return true;
                }
            }

            return false;
        }
        catch (CsvFormatException error)
        {
            // The reader recovers from every other fault.
            throw FileLimits.RowTooLong(_name, Math.Max(error.LineNumber, _nextLine));
        }
    }

    public string Text(int column) => Encoding.UTF8.GetString(this[column]).Trim();

    /// <summary>The cells of the current row as they were written.</summary>
    public string[] Cells() => _csv.Current.ToArray();

    public void Dispose() => _csv.Dispose();

    private static bool IsSpaced(InputText text, CsvLayout layout)
    {
        using var untrimmed = CsvReader.FromText(text.Head, CsvLayout.ReaderOptions(layout.Separator));
        while (untrimmed.Read())
        {
            if (Enumerable.Range(0, untrimmed.FieldCount).Any(i => untrimmed.GetRawSpan(i).StartsWith(" \""u8)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A stray quote within one line is text. One that runs over line ends would make many rows into one.</summary>
    private void RefuseIfRowsAreSwallowed(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote
            || (record.Reason == CsvMalformedReason.TextAfterClosingQuote && record.RawRecord.AsSpan().ContainsAny('\r', '\n')))
        {
            throw new UserErrorException(
                $"{_name}, line {record.LineNumber}: a quote opens a field and is not closed at the field's end. " +
                "Close it, or remove it.");
        }
    }
}
