using System.Text.RegularExpressions;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Review.Cases;

/// <summary>
/// An address with its house number taken out, by which neighbours are told from strangers. In doubt the number stays in:
/// that costs a group, whereas a wrong cut would join two streets.
/// </summary>
/// <param name="Number">The house number, if it is clear.</param>
/// <param name="Street">The street as written. Of a single line it is a guess, which a person sees before it is learned.</param>
/// <param name="Town">The town, likewise.</param>
/// <param name="Rest">All but the number, without case, spaces and punctuation.</param>
internal sealed partial record WrittenAddress(string? Number, string Street, string Town, string Rest)
{
    private const int LongestInLine = 4;

    public static WrittenAddress Of(RowResult row)
    {
        var (input, isLine) = (row.Input, !string.IsNullOrWhiteSpace(row.Input.Text));
        var line = ((isLine ? input.Text : input.Street) ?? "").Trim();
        var given = string.IsNullOrWhiteSpace(input.Number) ? null : input.Number.Trim();
        var found = given is null ? FindNumber(line, isLine, row.KeptResult) : null;
        var (before, after) = found is null ? (line, "") : (line[..found.Index], line[(found.Index + found.Length)..]);
        string?[] rest = [before + after, input.Street2, input.Postcode, input.Town, input.Region, input.Country];
        var (street, town) = isLine
            ? Guess(before, after, found is not null)
            : (Tidy($"{before.TrimEnd()} {after.TrimStart()}"), input.Town ?? "");
        return new(given ?? found?.Value ?? row.KeptResult.Number, street, town.Trim(), string.Join('|', rest.Select(Fold)));
    }

    public static string Fold(string? text) => string.Concat((text ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Where the engine found a street, it has read the number. Else it must be the only one, and at an end.</summary>
    private static Match? FindNumber(string line, bool isLine, KeptResult verdict)
    {
        var numbers = HouseNumber().Matches(line).Where(number => verdict.Street is null
            ? number.Value != verdict.Postcode && (!isLine || number.Groups[1].Length <= LongestInLine)
            : verdict.Number is { } read && HouseNumber().Match(read).Groups[1].Value == number.Groups[1].Value).ToList();
        return numbers is [var only]
            && (verdict.Street is not null || only.Index == 0 || PartEnd().IsMatch(line, only.Index + only.Length))
                ? only
                : null;
    }

    private static (string Street, string Town) Guess(string before, string after, bool hasNumber)
    {
        static List<string> Parts(string text) =>
            [.. PartBreak().Split(text).Select(Tidy).Where(part => part.Any(char.IsLetter))];

        var (first, last) = (Parts(before), Parts(after));
        var street = (hasNumber && first.Count > 0 ? first[^1] : first.Concat(last).FirstOrDefault()) ?? "";
        return (street, first.Concat(last).LastOrDefault(part => part != street) ?? "");
    }

    private static string Tidy(string text) => text.Trim().Trim(',').Trim();

    /// <summary>7, 7a, 7 A, 7-9 and 7/2, but not "17. Juni" or "5th Avenue", nor the N of "12 N Main St".</summary>
    [GeneratedRegex(@"(?<![\p{L}\d/-])(?>(\d{1,6})(?:[A-Za-z](?!\p{L})| [A-Za-z](?= *(?:$|,)))?"
        + @"(?: ?[-/] ?\d{1,4}[A-Za-z]?)?)(?![\p{L}\d]|\. *\p{L})")]
    private static partial Regex HouseNumber();

    [GeneratedRegex(@"\G *(?:$|[,;\r\n]|\d{4,5}\b)")]
    private static partial Regex PartEnd();

    [GeneratedRegex(@"[,;\r\n]|\b\d{4,6}\b")]
    private static partial Regex PartBreak();
}
