using Geocode.Engine.Languages;

namespace Geocode.Engine.Rating;

/// <summary>What it costs that an address lacks a word of a name, or has one more.</summary>
internal static class Omission
{
    public static float OfStreetWord(WordList name, int i) =>
        name.IsNumber(i) ? Costs.ExtraWord
        : name[i].Kind.IsAny(WordKind.Contrast) ? Costs.MissingContrast
        : name[i].IsType ? Costs.MissingStreetType
        : name[i].Length == 1 || name[i].Kind.IsAny(WordKind.Title) ? Costs.MissingTitle
        : name[i].Kind.IsAny(WordKind.Link) ? Costs.MissingLink
        : Costs.MissingWord;

    public static float OfTownWord(WordList name, int i) =>
        name[i].IsQualifier ? (name[i].IsFiller ? 0 : Costs.MissingQualifier)
        : name[i].Kind.IsAny(WordKind.TownTitle) && i + 1 < name.Count ? Costs.MissingTitle
        : i + 1 < name.Count && name[i + 1].IsQualifier ? Costs.MissingWord + Costs.MissingLastTownWord
        : i > 0 ? Costs.MissingLastTownWord
        : Costs.MissingWord;

    /// <summary>The cost of writing only the words from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    public static float OfTownWords(WordList name, int first, int end)
    {
        float cost = 0;
        for (var i = 0; i < name.Count; i++)
        {
            cost += i >= first && i < end ? 0 : OfTownWord(name, i);
        }

        return MathF.Max(cost, Costs.MissingQualifier);
    }

    public static float OfTypedWord(WordList typed, int i) =>
        typed[i].IsFiller ? Costs.ExtraFiller : Costs.ExtraWord;
}
