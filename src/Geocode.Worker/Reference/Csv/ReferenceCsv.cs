using System.Globalization;
using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Reference.Csv;

/// <summary>A CSV file of reference rows. Its cells are read as checked values, and a fault names file and line.</summary>
internal sealed class ReferenceCsv : IDisposable
{
    private const int RowsBetweenReports = 8192;
    private const int LongestNumber = 64;
    private const int LongestPlaceholder = 4;

    // From databases, R, pandas and spreadsheets. Case counts: Nan and Na are names.
    private static readonly string[] Placeholders = ["\\N", "NULL", "null", "NA", "NaN", "nan", "N/A", "n/a", "#N/A", "#NV"];

    private readonly InputFile _file;
    private readonly InputText _text;
    private readonly CsvTable _table;
    private readonly ReferenceReading _reading;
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
    }

    /// <summary>The column of each field, in the order in which the fields were given.</summary>
    public int[] Columns { get; }

    public long Line => _table.Line;

    public bool Read()
    {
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

            return false;
        }

        return _table.FilledCells <= _table.Header.Length ? true : throw Fault(
            $"the row has {_table.FilledCells} cells and the header {_table.Header.Length}. " +
            "Put quotes around a value that contains the separator.");
    }

    /// <summary>Whether the cell is empty, or holds what a program writes for nothing.</summary>
    public bool IsEmpty(int column) => _table[column] switch
    {
        [] => true,
        [(byte)'\\' or (byte)'#' or (byte)'N' or (byte)'n', ..] and { Length: <= LongestPlaceholder } =>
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

    public double Latitude(int column) => Degrees(column, 90, "latitude");

    public double Longitude(int column) => Degrees(column, 180, "longitude");

    public string Name(int column) => Text(column) is not "" and var name ? name : throw Fault(column, "is empty. Fill it in.");

    public string? OptionalText(int column) => IsEmpty(column) || Text(column) is not { Length: > 0 } text ? null : text;

    public string? Postcode(int column) => OptionalText(column) is { } text ? NumberCell.Postcode(text) : null;

    public string HouseNumber(int column) => Name(column) is var number && NumberCell.IsDate(number)
        ? throw Fault(column, "is a date, which spreadsheets make of numbers such as 3-5. Enter it again, as text.")
        : NumberCell.House(number);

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

    private double Degrees(int column, int limit, string kind)
    {
        var cell = _table[column];
        Span<byte> number = stackalloc byte[LongestNumber];
        if (cell.TryCopyTo(number))
        {
            // No coordinate reaches a thousand, so a comma can only be the decimal mark.
            number = number[..cell.Length];
            number.Replace((byte)',', (byte)'.');
            if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && Math.Abs(value) <= limit)
            {
                return value;
            }
        }

        throw Fault(column, $"is not a {kind}. Give WGS84 degrees from -{limit} to {limit}.");
    }
}
