using Geocode.Engine.Rating;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>How the street as typed differs from the street that was found.</summary>
internal static class StreetSigns
{
    /// <summary>What typos usually cost at most for each letter that tells the street from others, and in all.</summary>
    private const float UsualForALetter = 1.5f, UsualForAStreet = 14;

    private const float OneSlip = 6.5f;

    public static Sign[] All { get; } =
    [
        Sign.Doubt(
            "unlikely-typos",
            "The nearest street differs by more than one likely slip.",
            e => Math.Clamp(Typos(e) - OneSlip, 0, OneSlip)),
        Sign.Doubt(
            "too-many-corrections",
            "The nearest street needs too many corrections to be sure of it.",
            e => MathF.Max(0, Typos(e) - MathF.Min(UsualForALetter * e.Street.OwnLetters, UsualForAStreet))),
        Sign.Doubt("real-word", "What looks like a typo is a word that other streets have.", e => e.Street.HasOnlyRealWords),
        Differs("word-shortened", "The address shortens the street's name, or leaves out a small word.", Differences.Shortened),
        Differs("type-left-out", "The address does not give the street's type.", Differences.NoType),
        Differs("words-swapped", "The nearest street has its words in another order.", Differences.Swapped),
        Differs("other-type", "The nearest street is of another type.", Differences.OtherType),
        Differs("other-link", "The nearest street differs in a small word.", Differences.OtherLink),
        Differs("contrast-left-out", "The nearest street has a word such as \"North\" or \"Old\" more.", Differences.NoContrast),
        Differs("first-word-left-out", "The nearest street has a first name or another word more.", Differences.NoFirstWord),
        Differs(
            "last-word-left-out", "The name of the nearest street goes on where the address ends it.", Differences.NoLastWord),
        Differs("type-added", "The address gives a type that the nearest street lacks.", Differences.AddedType),
        Differs("contrast-added", "The address has a word such as \"North\" or \"Old\" more.", Differences.AddedContrast),
        Differs("link-added", "The address has a small word that the nearest street lacks.", Differences.AddedLink),
        Differs("other-word", "The nearest street differs by a whole word.", Differences.OtherWord),
    ];

    private static Sign Differs(string code, string sentence, Differences difference) =>
        Sign.Doubt(code, sentence, e => e.Match.Street.Has(difference));

    private static float Typos(Evidence e) => e.Match.Street.Has(Differences.Spelling) ? e.Match.Street.Cost : 0;
}
