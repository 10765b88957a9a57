using System.Globalization;
using Geocode.Contracts;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files.Addresses;

/// <summary>Which columns of a table hold the parts of the address. A part may be joined from several.</summary>
internal sealed class AddressColumns
{
    private const int RowsThatShowCounting = 3;
    private const int HouseNumbersBelow = 1000;

    private static readonly Field Text = new("text", "text") { IsOptional = true };
    private static readonly Field Street = new("street", "street") { IsOptional = true };
    private static readonly Field Number = new("number", "number") { IsOptional = true };
    private static readonly Field Postcode = new("postcode", "postcode") { IsOptional = true };
    private static readonly Field Town = new("town", "town", "postcode_town", "municipality") { IsOptional = true };

    // "Address" is the street line where a town or postcode stands beside it, and otherwise the whole address.
    private static readonly Field AddressLine = new("address", "address") { IsOptional = true };

    private readonly IReadOnlyList<string> _header;
    private readonly int[] _text, _street, _number, _postcode, _town;
    private long _datesForNumbers;

    /// <param name="file">The name of the file, for messages.</param>
    /// <param name="header">The names of the columns.</param>
    /// <param name="sample">The first rows, which tell a house number from a running number.</param>
    /// <param name="options">The user's flags.</param>
    public AddressColumns(string file, IReadOnlyList<string> header, IEnumerable<string[]> sample, ReadOptions options)
    {
        _header = header;
        var finder = new ColumnFinder(file, header, options);
        int[] Detect(Field field) => finder.Find(field) is not ColumnFinder.Absent and var column ? [column] : [];
        int[] Find(Field field) => finder.Flagged(field) ?? Detect(field);

        (_text, _street, _number, _postcode, _town) = (Find(Text), Find(Street), Find(Number), Find(Postcode), Find(Town));
        if (_text is [] && _street is [])
        {
            var line = finder.Meaning("address") switch
            {
                [_, _, ..] several => throw new UserErrorException(
                    $"{file}: the columns {several[0] + 1} and {several[1] + 1} could both be the address. " +
                    options.Remedy("Rename one", $"--column street={several[0] + 1} or --column text={several[0] + 1}")),
                var atMostOne => atMostOne,
            };
            (_text, _street) = _postcode is [] && _town is [] && _number is [] ? (line, _street) : (_text, line);
        }

        if (finder.Flagged(Number) is null && _street is [var street, ..])
        {
            _number = _number is [] ? FindBareNumber(file, finder, street, [.. sample], options) : _number;
            _number = _number is [] ? [] : [.. _number, .. finder.Meaning("number_suffix")];
        }

        // A list of towns is fine, but more likely the street column went unrecognised and every row would be partial.
        var used = _postcode.Length + _town.Length;
        if (_text is [] && _street is [] && (used == 0 || (finder.Flagged(Street) is null && header.Count > used + 1)))
        {
            throw new UserErrorException(finder.Missing("street or address column", Street).Message + (used == 0
                ? " For a column of whole addresses pass --column text=HEADER, and --no-header if the first row is data."
                : " To resolve towns alone, pass --column street= with no header."));
        }
    }

    /// <summary>The fields that <c>--column</c> can name.</summary>
    public static IReadOnlyList<string> Fields { get; } = [Text.Name, Street.Name, Number.Name, Postcode.Name, Town.Name];

    /// <summary>How many house numbers <see cref="Read"/> has left out because a spreadsheet had made dates of them.</summary>
    public long DatesForNumbers => Interlocked.Read(ref _datesForNumbers);

    public static Func<string, bool> Recognizer(ReadOptions options) =>
        ColumnFinder.Recognizer([Text, Street, Number, Postcode, Town, AddressLine], options);

    public Address Read(string[] cells)
    {
        var street = Join(cells, _street);
        return new()
        {
            // Beside a street, a column called "text" is a remark or says the same again.
            Text = street is null ? Join(cells, _text) : null,
            Street = street,
            Number = Join(cells, _number, HouseNumber),
            Postcode = Join(cells, _postcode, NumberCell.Postcode),
            Town = Join(cells, _town),
        };
    }

    /// <summary>Says which column is read as what, such as <c>street from "Straße", town from "Ort"</c>.</summary>
    public override string ToString() => string.Join(", ", Fields.Zip([_text, _street, _number, _postcode, _town])
        .Where(part => part.Second.Length > 0)
        .Select(part => $"{part.First} from {string.Join(" and ", part.Second.Select(column => Quoted.Text(_header[column])))}"));

    private static string? Join(string[] cells, int[] columns, Func<string, string>? mend = null)
    {
        var value = "";
        foreach (var column in columns)
        {
            var cell = mend is null ? cells[column].Trim() : mend(cells[column].Trim());
            value = value == "" || cell == "" ? value + cell : $"{value} {cell}";
        }

        return value == "" ? null : value;
    }

    private string HouseNumber(string cell)
    {
        if (!NumberCell.IsDate(cell))
        {
            return NumberCell.House(cell);
        }

        Interlocked.Increment(ref _datesForNumbers);
        return "";
    }

    /// <summary>"No." may count the rows or the customers, and as a house number it would give a wrong position.</summary>
    private int[] FindBareNumber(string file, ColumnFinder finder, int street, List<string[]> sample, ReadOptions options)
    {
        var columns = finder.Meaning("bare_number");
        if (columns.Contains(street + 1))
        {
            return [street + 1];
        }

        foreach (var column in columns.OrderBy(column => Math.Abs(column - street)))
        {
            var values = sample.Select(row => column < row.Length ? row[column].Trim() : "").Where(value => value != "").ToList();
            var numbers = values.Select(value => long.TryParse(value, CultureInfo.InvariantCulture, out var n) ? n : -1).ToList();
            var ascends = numbers.Zip(numbers.Skip(1)).All(pair => pair.First >= 0 && pair.First < pair.Second);
            var counts = ascends && numbers.Count >= RowsThatShowCounting && numbers[^1] - numbers[0] == numbers.Count - 1;
            if (values.Count == 0 || counts || (column == 0 && street > 1))
            {
                continue;
            }

            var areHouseNumbers = !ascends && numbers.Max() < HouseNumbersBelow && values.All(v => char.IsAsciiDigit(v[0]));
            return column == street - 1 && areHouseNumbers
                ? [column]
                : throw new UserErrorException(
                    $"{file}: the column {Quoted.Text(_header[column])} may hold house numbers or some other number. " +
                    options.Remedy("Rename it", $"--column number={column + 1} if it does and --column number= if it does not"));
        }

        return [];
    }
}
