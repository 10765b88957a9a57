using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Files.Addresses;

/// <summary>An open file of addresses. Its format is told by its content; the name only breaks ties.</summary>
internal sealed class AddressFile : IDisposable
{
    private readonly InputFile _file;
    private readonly ReadOptions _options;
    private readonly Stack<IDisposable> _open = [];
    private InputText? _text;

    /// <summary>Takes over <paramref name="file"/> and reads as far as the header.</summary>
    public AddressFile(InputFile file, ReadOptions options, AddressFileShape shape)
    {
        _file = Own(file);
        _options = options;
        try
        {
            Table = Read(shape);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public AddressTable Table { get; }

    public double? Fraction => Table.Fraction is { } fraction ? fraction() : _file.Fraction;

    /// <summary>Whether the file shows signs of a spreadsheet program, which needs a byte-order mark to read UTF-8.</summary>
    public bool IsFromSpreadsheet => _text is null || _text.HasMark || _text.IsGuessed || Table.Separator == ';';

    /// <summary>What was assumed about the file. Complete once its rows have been read.</summary>
    public IEnumerable<string> Notes()
    {
        if (_text is { IsGuessed: true })
        {
            yield return $"{_file.Name} is not UTF-8 and was read as Windows-1252. If letters look wrong, pass --encoding.";
        }

        if (Table.TitleRows > 0)
        {
            yield return $"Left out as a title: {Table.TitleRows} row{(Table.TitleRows == 1 ? "" : "s")} above the header.";
        }

        if (Table.Note is { } note)
        {
            yield return note;
        }

        yield return Table.Format == InputFormat.Lines ? "Read one address a line." : $"Read {Table.Address}.";
        foreach (var leftOut in Table.Address.Notes())
        {
            yield return leftOut;
        }
    }

    public void Dispose()
    {
        while (_open.TryPop(out var resource))
        {
            resource.Dispose();
        }
    }

    private static IEnumerable<AddressRow> ReadRows(CsvTable table, int width, char separator)
    {
        while (table.Read())
        {
            yield return AddressRow.Fit(table.Cells(), width, separator);
        }
    }

    /// <summary>A column that was saved as CSV has quotes around each line with a comma.</summary>
    private static string Unquoted(string line) =>
        line is ['"', .. var inner, '"'] && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"')
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal)
            : line;

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _open.Push(resource);
        return resource;
    }

    private AddressTable Read(AddressFileShape shape)
    {
        if (shape.Format == InputFormat.Xlsx || (shape.Format is null && FileSignature.IsWorkbook(_file)))
        {
            return Own(new Workbook(_file)).Read(_options, shape);
        }

        _text = FileSignature.OpenText(_file, _options);
        if (string.IsNullOrWhiteSpace(_text.Head) && _text.HeadIsAll)
        {
            throw new UserErrorException($"{_file.Name} is empty. Give a file with addresses.");
        }

        if (shape.Format is InputFormat.Jsonl or InputFormat.Json or InputFormat.GeoJson
            || (shape.Format is null && JsonFile.IsJson(_text)))
        {
            return Own(new JsonFile(_text, _options)).Read(shape.Format);
        }

        var layout = CsvLayout.Detect(_text, _options, shape.HasHeader ? AddressColumns.Recognizer(_options) : _ => false);
        if (shape.HasHeader && layout.Start.KnownHeaders == 0 && AddressSets.IsHeader(layout.Start.Header))
        {
            layout = (layout with { Start = layout.Start with { KnownHeaders = 1 } }).KeepingOneColumnWhole(_options);
        }

        return shape.Format == InputFormat.Lines || (shape.Format is null && IsList(layout, shape))
            ? ReadLines(_text)
            : ReadCsv(_text, layout, shape.HasHeader);
    }

    /// <summary>Without a known header, a file is one address a line unless it is plainly a table.</summary>
    private bool IsList(CsvLayout layout, AddressFileShape shape)
    {
        if (layout.Start.KnownHeaders > 0 || _options.Columns.Count > 0 || _options.Separator is not null)
        {
            return false;
        }

        var width = layout.Start.Header.Length;
        if (InputFile.Extension(_file.Name) is ".csv" or ".tsv")
        {
            return shape.HasHeader && layout.Start.Rows.All(row => row.Length == 1);
        }

        // People write a space after a comma, and programs do not.
        var isWritten = layout.Separator != '\t' && _text!.Head.Split('\r', '\n').First(line => line.Trim() != "" || width == 0)
            .Contains($"{layout.Separator} ", StringComparison.Ordinal);
        return width == 1 || isWritten || layout.Start.Rows.Any(row => row.Length != width)
            || (layout.Separator == ',' && layout.Start.Header.Any(cell => cell.Any(char.IsAsciiDigit)));
    }

    private AddressTable ReadLines(InputText text)
    {
        string[] header = ["text"];
        var rows = TextLines.Read(text).Select(line => new AddressRow([Unquoted(line)]));
        return new(header, new(_file.Name, header, [], _options), rows) { Format = InputFormat.Lines };
    }

    private AddressTable ReadCsv(InputText text, CsvLayout layout, bool hasHeader)
    {
        if (layout.Start.Rows.Count == 0)
        {
            throw new UserErrorException($"{_file.Name} starts with nothing but empty rows. Remove them.");
        }

        var table = Own(new CsvTable(text, layout, hasHeader));
        var (header, options) = hasHeader
            ? (table.Header, _options)
            : AddressTable.Unnamed(layout.Start.Rows.Max(row => row.Length), _options);
        var separator = layout.Separator == CsvLayout.NoSeparator ? ',' : layout.Separator;
        return new(header, new(_file.Name, header, layout.Start.Sample, options), ReadRows(table, header.Length, separator))
        {
            Format = InputFormat.Csv,
            Separator = separator,
            TitleRows = layout.Start.TitleRows,
            Note = hasHeader ? AddressTable.DoubtAbout(layout.Start) : null,
        };
    }
}
