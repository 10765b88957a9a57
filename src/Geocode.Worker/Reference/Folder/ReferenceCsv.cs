using System.Globalization;
using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Layouts;
using Geocode.Worker.Reference.Records;

namespace Geocode.Worker.Reference.Folder;

/// <summary>A CSV file of reference rows. Its cells are read as checked values, and a fault names file and line.</summary>
internal sealed class ReferenceCsv : IDisposable
{
    private const int RowsBetweenReports = 8192;
    private const int LongestNumber = 64;

    private readonly InputFile _file;
    private readonly InputText _text;
    private readonly CsvTable _table;
    private readonly ReferenceReading _reading;
    private readonly List<int> _unused;
    private readonly Func<int, string> _cell;
    private UnreadColumns? _unread;
    private long _rows;

    /// <summary>Reads as far as the header. The file stays the caller's to close.</summary>
    public ReferenceCsv(InputFile file, string flagPrefix, IReadOnlyList<Field> fields, ReferenceReading reading)
    {
        _file = file;
        _reading = reading;
        _text = FileSignature.OpenText(file, reading.Options);
        var layout = CsvLayout.Detect(_text, reading.Options, ColumnFinder.Recognizer(fields, reading.Options));
        if (layout.Start.Rows.Count == 0)
        {
            throw new UserErrorException(
                $"{file.Name} is empty. It needs a header such as {string.Join(',', fields.Select(field => field.Name))}.");
        }

        _table = new CsvTable(_text, layout);
        var finder = new ColumnFinder(file.Name, _table.Header, reading.Options, flagPrefix);
        Columns = [.. fields.Select(finder.Find)];
        (_unused, _cell) = ([.. Enumerable.Range(0, _table.Header.Length).Except(Columns)], _table.Text);
    }

    /// <summary>The column of each field, in the order in which the fields were given.</summary>
    public int[] Columns { get; }

    public long Line => _table.Line;

    /// <summary>The further columns that hold a letter or an addition to the house number, in that order.</summary>
    public int[] TakeSuffixColumns()
    {
        var words = LayoutList.Words;
        return
        [
            .. words.Parts[Part.Letter].Concat(words.Parts[Part.Addition]).Concat(words.Suffixes)
                .SelectMany(word => _unused.FindAll(column => ColumnWords.Is(_table.Header[column], word))).Where(_unused.Remove),
        ];
    }

    public bool Read()
    {
        _unread ??= new(_table.Header, _unused.Where(column => LayoutList.Words.LooksLikePart(_table.Header[column])));
        if (_rows++ % RowsBetweenReports == 0)
        {
            _reading.Show($"Reading {Path.GetFileName(_file.Name)}", _file.Fraction);
        }

        if (!_table.Read())
        {
            if (_text.IsGuessed)
            {
                _reading.Note($"{_file.Name} is not UTF-8 and was read as Windows-1252.");
            }

            foreach (var remark in _unread.Remark(_reading.Options))
            {
                _reading.Note($"{_file.Name}: {remark}");
            }

            return false;
        }

        _unread.Look(_cell);
        return _table.FilledCells <= _table.Header.Length ? true : throw Fault(
            $"the row has {_table.FilledCells} cells and the header {_table.Header.Length}. " +
            "Put quotes around a value that contains the separator.");
    }

    /// <summary>Whether the cell is empty, or holds what a program writes for nothing.</summary>
    public bool IsEmpty(int column) => _table[column] switch
    {
        [] => true,
        [(byte)'\\' or (byte)'#' or (byte)'N' or (byte)'n' or (byte)'<', ..] and { Length: <= Placeholders.Longest } =>
            Placeholders.Contains(_table.Text(column)),
        _ => false,
    };

    public long Id(int column)
    {
        // A column with gaps turns into floating point in many tools, and 12 into 12.0.
        var digits = _table[column] is [.. var whole, (byte)'.' or (byte)',', (byte)'0'] ? whole : _table[column];
        return long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var id)
            ? id
            : throw Fault(column, "is not a whole number of up to 64 bits. Write it in plain digits.");
    }

    /// <summary>With <c>--crs</c>, the two columns hold the northing and the easting.</summary>
    public (double Lat, double Lon) Position(int lat, int lon) => _reading.Crs is { IsProjected: true } system
        ? system.ToDegrees(Number(lon) ?? double.NaN, Number(lat) ?? double.NaN)
            ?? throw Fault(lon, $"with {Quoted.Text(_table.Text(lat))} is no point in the area of {system.Name}. Check --crs.")
        : (Degrees(lat, 90, "latitude"), Degrees(lon, 180, "longitude"));

    /// <summary>As databases and spreadsheets write it. An empty cell is false.</summary>
    public bool Flag(int column) => OptionalText(column)?.ToLowerInvariant() switch
    {
        null or "false" or "f" or "0" or "no" or "n" or "falsch" or "nein" or "faux" or "non" or "onwaar" => false,
        "true" or "t" or "1" or "yes" or "y" or "x" or "wahr" or "ja" or "vrai" or "oui" or "waar" => true,
        _ => throw Fault(column, "is neither true nor false. Write one of these, or leave it empty."),
    };

    public string Name(int column) => Text(column) is not "" and var name ? name : throw Fault(column, "is empty. Fill it in.");

    public string? OptionalText(int column) => IsEmpty(column) || Text(column) is not { Length: > 0 } text ? null : text;

    public string? Postcode(int column) => OptionalText(column) is { } text ? NumberCell.Postcode(text) : null;

    public string HouseNumber(int column, int[] suffixes)
    {
        var number = Name(column) is var cell && NumberCell.IsDate(cell)
            ? throw Fault(column, "is a date, which spreadsheets make of numbers such as 3-5. Enter it again, as text.")
            : NumberCell.House(cell);
        foreach (var suffix in suffixes)
        {
            number = Pieces.Suffixed(number, NumberCell.House(OptionalText(suffix) ?? ""), Layout.Unknown.AdditionMark);
        }

        return number;
    }

    public string[]? Names(int column) =>
        IsEmpty(column) ? null : [.. NameList.Split(_table.Text(column)).Select(name => Checked(column, name))];

    public string? JoinedNames(int column) => Names(column) is [_, ..] names ? string.Join('|', names) : null;

    public UserErrorException Fault(string fault, long? line = null) => new($"{_file.Name}, line {line ?? Line}: {fault}");

    public UserErrorException Fault(int column, string fault) =>
        Fault($"{_table.Header[column]} {Quoted.Text(_table.Text(column))} {fault}");

    public void Dispose() => _table.Dispose();

    private string Text(int column) => Checked(column, _table.Text(column));

    private string Checked(int column, string text) =>
        text.Contains('\0') ? throw Fault(column, "contains a NUL character, which PostgreSQL cannot store. Remove it.")
        : text.Length > AddressLimits.FieldLength
            ? throw Fault(column, $"is longer than the limit of {AddressLimits.FieldLength} characters. Shorten it.")
        : text;

    private double Degrees(int column, int limit, string kind) => Number(column) is { } value && Math.Abs(value) <= limit
        ? value
        : throw Fault(column, $"is not a {kind}. Give WGS84 degrees from -{limit} to {limit}, or name the system with --crs.");

    private double? Number(int column)
    {
        var cell = _table[column];
        Span<byte> number = stackalloc byte[LongestNumber];
        if (!cell.TryCopyTo(number))
        {
            return null;
        }

        // Coordinates are written without a separator of thousands, so a comma is the decimal mark.
        number = number[..cell.Length];
        number.Replace((byte)',', (byte)'.');
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }
}
