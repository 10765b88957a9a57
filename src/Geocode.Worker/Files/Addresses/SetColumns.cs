using System.Globalization;
using Geocode.Engine.Countries;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files.Addresses;

/// <summary>Picks the column of each part among those of one address, by the header, the neighbours and the first rows.</summary>
/// <param name="file">The name of the file, for messages.</param>
/// <param name="header">The names of all columns.</param>
/// <param name="parts">The columns to pick from.</param>
/// <param name="sample">The first rows.</param>
/// <param name="options">The user's flags.</param>
internal sealed class SetColumns(
    string file, IReadOnlyList<string> header, Dictionary<int, HeaderPart> parts, List<string[]> sample, ReadOptions options)
{
    private const int RowsThatShowCounting = 3;
    private const int HouseNumbersBelow = 1000;

    public static List<string> Values(List<string[]> sample, int column) =>
        [.. sample.Select(row => column < row.Length ? row[column].Trim() : "").Where(value => value != "")];

    public int[] All(params string[] meanings) =>
        [.. parts.Where(part => meanings.Contains(part.Value.Meaning)).Select(part => part.Key).Order()];

    /// <summary>The column of the first meaning that has any. Of two that are filled, neither is guessed.</summary>
    public int[] One(string field, params string[] meanings)
    {
        var found = Preferred(meanings);
        found = Array.FindAll(found, column => parts[column].Word == field) is [_, ..] named ? named : found;
        return found is not [var first, var second, ..] ? found : throw new UserErrorException(
            $"{file}: the columns {first + 1} ({Quoted.Text(header[first])}) and {second + 1} ({Quoted.Text(header[second])}) " +
            $"could both be the {field}. " + options.Remedy("Rename one", field == "address"
                ? $"--column street={first + 1} or --column text={first + 1}"
                : $"--column {field}={first + 1}"));
    }

    public int[] Postcode() =>
        One("postcode", "postcode") is [_] and var sure ? sure : [.. All("bare_postcode").Where(code => !IsOwners(code)).Take(1)];

    /// <summary>"Land" and "Stato" may hold a region or a status, and a "country code" may be for dialling.</summary>
    public int[] Country() => [.. Preferred("country").Concat(All("maybe_country").Where(HoldsCountries)).Take(1)];

    public int[] Region() =>
        [.. Preferred("state", "region", "county").Concat(All("maybe_country").Where(HoldsRegions)).Take(1)];

    /// <summary>The letter of the house. "Suffix" and "Zusatz" are that only right after the number.</summary>
    public int[] Suffixes(int[] number) =>
        [.. All("number_suffix").Concat(All("bare_suffix", "addition").Where(column => number.Contains(column - 1))).Order()];

    /// <summary>The lines after the first. "Zusatz" is one beside the street, and elsewhere may belong to a name.</summary>
    public int[] FurtherLines(int[] street, int[] number) =>
    [
        .. All("street2"), .. All("street3"),
        .. All("addition").Where(column => !number.Contains(column) && street.Any(line => Math.Abs(line - column) == 1)),
    ];

    /// <summary>"No." may count the rows or the customers, and as a house number it would give a wrong position.</summary>
    public int[] BareNumber(int street)
    {
        var columns = All("bare_number");
        if (columns.Contains(street + 1) && !IsOwners(street + 1))
        {
            return [street + 1];
        }

        foreach (var column in columns.Where(column => !IsOwners(column)).OrderBy(column => Math.Abs(column - street)))
        {
            var values = Values(sample, column);
            var numbers = values.Select(value => long.TryParse(value, CultureInfo.InvariantCulture, out var n) ? n : -1).ToList();
            var ascends = numbers.Zip(numbers.Skip(1)).All(pair => pair.First >= 0 && pair.First < pair.Second);
            var counts = ascends && numbers.Count >= RowsThatShowCounting && numbers[^1] - numbers[0] == numbers.Count - 1;
            if (values.Count == 0 || counts || (column == 0 && street > 1) || (parts[column].Set != "" && column != street - 1))
            {
                continue;
            }

            var areHouseNumbers = !ascends && numbers.Max() < HouseNumbersBelow && values.All(v => char.IsAsciiDigit(v[0]));
            return column == street - 1 && areHouseNumbers && parts[column].Set == ""
                ? [column]
                : throw new UserErrorException(
                    $"{file}: the column {Quoted.Text(header[column])} may hold house numbers or some other number. " +
                    options.Remedy("Rename it", $"--column number={column + 1} if it does and --column number= if it does not"));
        }

        return [];
    }

    /// <summary>"Customer Number" has the prefix of "Customer Street", and is seldom its house.</summary>
    private bool IsOwners(int column) => parts[column].Set.Split(' ').Any(word => HeaderWords.Has("owner", word));

    /// <summary>The filled columns of the first meaning that has any; failing that, the first empty one.</summary>
    private int[] Preferred(params string[] meanings)
    {
        var tiers = Array.ConvertAll(meanings, meaning => All(meaning));
        return tiers.Select(columns => Array.FindAll(columns, column => Values(sample, column).Count > 0))
            .FirstOrDefault(columns => columns.Length > 0) ?? [.. tiers.SelectMany(columns => columns).Take(1)];
    }

    private bool HoldsCountries(int column) => Values(sample, column) is var values
        && (values is [] || values.Exists(value => CountryList.Find(value) is not null));

    private bool HoldsRegions(int column) => !HoldsCountries(column) && Values(sample, column)
        .Exists(value => value.Any(char.IsLetter) && CountryList.All.Any(country => country.FindRegion(value) is not null));
}
