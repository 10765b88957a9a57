using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Reference.Records;

/// <summary>The rows of a delimited file. Where several were joined into one, each header applies to the rows below it.</summary>
internal sealed class CsvRecords : IRecords
{
    // A row without any number may name a town "City" or a street "Street", but not three such things.
    private const int FewestKnownHeaders = 3;

    private readonly CsvTable _table;
    private readonly Func<string, bool> _isKnownHeader;
    private readonly string _name;
    private readonly bool _hasHeader;

    /// <param name="text">The file.</param>
    /// <param name="options">The user's flags.</param>
    /// <param name="isKnownHeader">Whether a cell would name a column that is looked for.</param>
    /// <param name="header">The columns of a file that does not name them.</param>
    public CsvRecords(InputText text, ReadOptions options, Func<string, bool> isKnownHeader, string[]? header = null)
    {
        (_name, _isKnownHeader, _hasHeader) = (text.Name, isKnownHeader, header is null);
        var layout = CsvLayout.Detect(text, options, isKnownHeader);

        // The best header may be that of a second file, and what stands above it is then no title.
        var titles = layout.Start.Rows.Take(layout.Start.TitleRows).TakeWhile(row => !IsHeader(row)).Count();
        _table = new(text, layout with { Start = layout.Start with { TitleRows = titles } }, _hasHeader);
        Header = header ?? _table.Header;
    }

    public string[] Header { get; private set; }

    public string Where => $"line {_table.Line}";

    public bool Read()
    {
        while (_table.Read())
        {
            if (!HasNumber() && Cells() is var cells && (cells.SequenceEqual(Header) || IsHeader(cells)))
            {
                Header = cells.SequenceEqual(Header) ? Header : cells;
                continue;
            }

            return !_hasHeader || _table.FilledCells <= Header.Length ? true : throw new UserErrorException(
                $"{_name}, {Where}: the row has {_table.FilledCells} cells and the header {Header.Length}. " +
                "Put quotes around a value that contains the separator.");
        }

        return false;
    }

    public string Text(int column) => _table[column].IsEmpty ? "" : _table.Text(column);

    public void Dispose() => _table.Dispose();

    private bool IsHeader(string[] cells) =>
        cells.Length <= FileLimits.Columns && cells.Count(_isKnownHeader) >= FewestKnownHeaders;

    /// <summary>A byte-order mark at the seam hides the quotes of the first cell.</summary>
    private string[] Cells() => [.. _table.Cells().Select(cell => cell.Trim().Trim('\uFEFF', '"'))];

    private bool HasNumber()
    {
        for (var column = 0; column < Header.Length; column++)
        {
            if (_table[column] is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..])
            {
                return true;
            }
        }

        return false;
    }
}
