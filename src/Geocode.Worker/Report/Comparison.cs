using System.Text.RegularExpressions;
using Geocode.Contracts;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Report;

/// <summary>An address and a place that it may mean, each as one line in the parts of <see cref="Differences.Mark"/>.</summary>
/// <param name="Input">The address as written.</param>
/// <param name="Suggestion">The place; empty if there is none.</param>
internal sealed partial record Comparison(List<string> Input, List<string> Suggestion)
{
    private const int LongestText = 300;

    public static Comparison Of(Address address, KeptResult place)
    {
        var input = LineOf(address);
        var district = place.District is { } name && name != place.City ? $" ({name})" : "";
        var street = Words(StreetText.Of(place.Street, place.CrossStreet), place.Number);
        var suggestion = Line(place.Place, street, place.Unit, Words(place.Postcode, place.City) + district, place.Region);

        // An address is not wrong for leaving out its district, nor for what the reference cannot tell or spells otherwise.
        var postcode = place.Postcode is not null ? "" : address.Postcode ?? Words(PostcodesIn(input));
        var unjudged = Words(postcode, address.Region, address.Country, place.Country);
        return new(
            suggestion == "" ? [input] : Differences.Mark(input, $"{suggestion} {unjudged}"),
            Differences.Mark(suggestion, $"{input}{district} {place.Region}"));
    }

    public static string LineOf(Address address) => Line(
        address.Text,
        Words(address.Street, address.Number),
        address.Street2,
        Words(address.Postcode, address.Town),
        address.Region,
        address.Country);

    private static string[] PostcodesIn(string line) => [.. PostcodeShape().Matches(line).Select(match => match.Value)];

    private static string Words(params string?[] parts) => Join(" ", parts);

    private static string Join(string separator, string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part)));

    private static string Line(params string?[] parts)
    {
        var line = Join(", ", parts);
        return line.Length <= LongestText ? line : $"{line[..(LongestText - (char.IsLowSurrogate(line[LongestText]) ? 1 : 0))]}…";
    }

    /// <summary>45127, 1234 AB, NP20 1GA and V6B 1A1. A house number of that shape is in the suggestion anyway.</summary>
    [GeneratedRegex(@"\b(\d{4,6}( ?[A-Z]{2})?|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z][A-Z\d])\b")]
    private static partial Regex PostcodeShape();
}
