using Geocode.Contracts;

namespace Geocode.Engine.Resolving;

/// <summary>
/// Spellings of which a person has said which town they mean. As mere other names they would not settle a tie: "Frankfurt"
/// fits the city on the Oder no worse for being a name of that on the Main.
/// </summary>
internal sealed class TaughtTowns(IReadOnlyList<(string Spelling, string Town)> lessons)
{
    public static TaughtTowns None { get; } = new([]);

    /// <summary>An ambiguous address with its town spelled out, if exactly one lesson makes it a match in that town.</summary>
    public Address? SpellOut(Address? address, GeocodeResult result, Resolver resolver) =>
        result.Status == MatchStatus.Ambiguous && lessons.Count > 0 ? SpellOut(address!, resolver) : null;

    private static Address? Rewrite(Address address, string spelling, string town)
    {
        if (string.Equals(address.Town?.Trim(), spelling, StringComparison.OrdinalIgnoreCase))
        {
            return address with { Town = town };
        }

        var text = address.Text ?? "";
        var start = text.LastIndexOf(spelling, StringComparison.OrdinalIgnoreCase);
        var end = start + spelling.Length;
        return start < 0 || (start > 0 && char.IsLetter(text[start - 1])) || (end < text.Length && char.IsLetter(text[end]))
            ? null
            : address with { Text = $"{text[..start]}{town}{text[end..]}" };
    }

    /// <summary>A word or a postcode that does not fit the town may be what tells its namesake.</summary>
    private static bool IsMatchIn(string town, GeocodeResult result) => result is
    {
        Status: MatchStatus.Matched,
        Candidates: [{ UnusedText: null, Components.Postcode: not ComponentMatch.Replaced } best, ..],
    } && (best.City == town || best.District == town);

    private Address? SpellOut(Address address, Resolver resolver) => lessons
        .Select(lesson => (lesson.Town, Address: Rewrite(address, lesson.Spelling, lesson.Town)))
        .Where(one => one.Address is not null && IsMatchIn(one.Town, resolver.Resolve(one.Address, 1)))
        .DistinctBy(one => one.Town).ToList() is [var only] ? only.Address : null;
}
