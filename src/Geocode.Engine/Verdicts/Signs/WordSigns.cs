using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>What the words say that the match leaves unused.</summary>
internal static class WordSigns
{
    /// <summary>In doublings. A word that this many streets have is as much a word of streets as any.</summary>
    private const float MostUses = 3;

    public static Sign[] All { get; } =
    [
        Sign.Doubt("place-by-name", "The address names a place, and a namesake of it may be missing.", e => e.Index.IsOfPlaces),
        Sign.Doubt("words-unused", "Some words of the address are unexplained.", e => !e.Unexplained.IsEmpty),
        Sign.Doubt(
            "area-unknown",
            "The region or country is unknown, so a namesake elsewhere may be meant.",
            e => e.Search.Finder.Areas.Unknown != default && !e.HasPostcodeOfCity),
        Sign.Doubt(
            "street-begins-earlier",
            "The word before the street reads like a part of its name, so another street may be meant.",
            BeginsEarlier),
        Sign.Doubt(
            "number-before-words",
            "Words stand between a number and the street, and may be the beginning of another street's name.",
            FollowsANumberAndWords),
        Sign.Doubt(
            "street-word-before",
            "The word before the street is one that other streets have, so it may belong to the name.",
            e => FollowsALoneWord(e) ? MathF.Min(MostUses, UsesInStreets(e, e.Reading.Street!.Tokens.First - 1)) : 0),
        Sign.Doubt(
            "word-after-street",
            "A word after the street's name is unexplained, so another street may be meant.",
            e => e.HasWordAfter(e.Reading.Street)),
        Sign.Doubt(
            "street-goes-on",
            "The word after the street reads like a part of its name, so another street may be meant.",
            e => e.HasWordAfter(e.Reading.Street) && e.Reading.Street!.Tokens.End is var word && !e.Query.Numbers.Has(word)
                && IsJoined(e, word)),
        Sign.Doubt("type-unused", "A type of street is among the unused words, so they may be the street meant.", LeavesOutAType),
    ];

    /// <summary>A firm or a building has words of its own, and stands before the number. A part of a name does neither.</summary>
    private static bool BeginsEarlier(Evidence e)
    {
        var (street, number) = (e.Reading.Street!.Tokens, e.Reading.Number);
        var word = street.First - 1;
        if (!e.Query.Continues(street.First)
            || !(e.Unexplained.Has(word) || (e.Reading.Unused.Has(word) && e.Query.Is(word, WordKind.Floor))))
        {
            return false;
        }

        return IsJoined(e, street.First) || e.Query.Numbers.Has(word) || (!number.IsEmpty && number.End <= word)
            || e.Query.Is(word, WordKind.Contrast | WordKind.Title | WordKind.Link) || e.Query.Tokens[word].Length == 1;
    }

    private static bool FollowsANumberAndWords(Evidence e) => e.HasWordBefore(e.Reading.Street) && e.Reading.Number.IsEmpty
        && e.Reading.Street!.Tokens.First is var first && !e.Query.EndsInStreetType(first - 1)
        && (e.Unexplained & e.Query.Numbers).Overlaps(TokenSet.Range(e.Query.StartOfPart(first), first));

    // A dash between spaces parts the lines of a letterhead.
    private static bool IsJoined(Evidence e, int token) =>
        e.Query.IsAttached(token) && !e.Query.Tokens[token].Follows(Separator.Space);

    private static bool FollowsALoneWord(Evidence e) => e.HasWordBefore(e.Reading.Street) && !BeginsEarlier(e)
        && e.Reading.Street!.Tokens.First - 1 is var word && !(e.Query.Continues(word) && e.Reading.Unused.Has(word - 1));

    private static float UsesInStreets(Evidence e, int token) =>
        e.Query.Tokens.Symbols(token) is { Length: <= Key.MaxLength } word
        ? e.Index.StreetWords.Weights.LogUsesOf(Key.Of(word, stackalloc byte[word.Length]))
        : 0;

    // "Rue de Namur, Charleroi" is not the Chaussée de Charleroi in Namur.
    private static bool LeavesOutAType(Evidence e) =>
        e.Query.HasAStreetType(e.Unexplained) && (e.Index.IsOfPlaces || !e.Query.HasAStreetType(e.Reading.Street!.Tokens));
}
