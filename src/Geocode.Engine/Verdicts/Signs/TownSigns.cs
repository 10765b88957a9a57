using Geocode.Engine.Areas;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>The signs that another town is meant, maybe one that the reference lacks.</summary>
internal static class TownSigns
{
    public static Sign[] All { get; } =
    [
        Sign.Support(
            "area-agrees",
            "The town lies in the region or county that is named.",
            e => e.Search.Finder.Areas.FitOf(e.Reading.Areas, e.City, ofCountries: false) == AreaFit.Agrees),
        Sign.Doubt(
            "no-town",
            "No town or known postcode is given; only one town has a street of this name.",
            e => e.Match.Town.Evidence == TownEvidence.None),
        Sign.Doubt("town-typos", "The nearest town is spelled differently.", Typos),
        Sign.Doubt(
            "town-shortened",
            "The address gives only a part of the town's name, and many towns have a street of this name.",
            e => IsShortened(e) ? e.Commonness : 0),
        Sign.Doubt(
            "town-as-street",
            "The street's name was read from what may be the town's.",
            e => e.Reading.Town is null && !e.Match.Street.IsExact && (e.Reading.Street!.IsTownName || StandsLikeATown(e))),
        Sign.Doubt("town-other-word", "The nearest town differs by a whole word.", e => e.Match.Town.Fit.Has(Differences.Words)),
        Sign.Doubt(
            "town-exists-elsewhere",
            "The street is in a town with a similar name, not in the one spelled exactly as given.",
            ExistsElsewhere),
        Sign.Doubt(
            "town-in-other-region",
            "A town of exactly this name lies in another region, so the region may be wrong rather than the spelling.",
            e => ExistsElsewhere(e) && e.Reading.Areas != 0),
        Sign.Doubt("larger-namesake", "A much larger town has the same name, and may have a new street of this name.", Dwarfing),
        Sign.Doubt("other-district", "The street lies in another district than the one given.", e => e.Match.IsInPeriphery),
        Sign.Doubt(
            "neighbouring-town",
            "The house lies across the border of the town that is given.",
            e => e.Match.Town.Evidence == TownEvidence.Neighbour),
        Sign.Doubt(
            "postal-town",
            "The postcode and the house are those of a town next to the one that is given.",
            e => e.Match.Town.Evidence == TownEvidence.PostalNeighbour),
        Sign.Doubt("unknown-town", "The postcode has this street, but the town that is given is unknown.", IsUnknown),
        Sign.Doubt(
            "shared-postcode",
            "Only the postcode leads to this town, and other towns share it.",
            e => IsUnknown(e) ? MathF.Log(MathF.Max(e.Reading.Postcode!.Cities.Length, e.Index.Postcodes.CitiesPerPostcode)) : 0),
        Sign.Doubt(
            "word-beside-town",
            "A word beside the town's name is unexplained, so another town may be meant.",
            e => HasWordBeside(e) && !e.HasPostcodeOfCity),
        Sign.Doubt(
            "town-goes-on",
            "The town's name goes on as that of another town would, so that one may be meant.",
            e => GoesOn(e) && !e.HasPostcodeOfCity),
        Sign.Doubt(
            "word-in-place-of-town",
            "An unexplained word stands where the town should, and may be the town meant.",
            e => !e.HasPostcodeOfCity && HasWordInPlace(e)),
        Sign.Doubt(
            "common-street",
            "Words about the town are unexplained, and many towns have a street of this name.",
            e => !e.HasPostcodeOfCity && (HasWordBeside(e) || HasWordInPlace(e)) ? e.Commonness : 0),
        Sign.Doubt(
            "common-street-nearby",
            "The street was found outside the town that is given, and many towns have one of its name.",
            e => IsUnknown(e) || e.Match.Town.Evidence == TownEvidence.Neighbour
                || e.Match is { IsInPeriphery: true, IsPinned: false }
                ? e.Commonness
                : 0),
    ];

    private static float Typos(Evidence e) =>
        e.Match.Town.Fit.Has(Differences.Spelling) && !e.HasPostcodeOfCity ? e.Match.Town.Fit.Cost : 0;

    private static bool IsShortened(Evidence e) => e.Match.Town.Fit.Has(Differences.Shortened | Differences.Swapped)
        && !e.HasPostcodeOfCity && !e.IsWholeTownName(e.Reading.Town!, e.City);

    private static bool ExistsElsewhere(Evidence e) => e.Match.Town is { Name: >= 0, Fit.IsExact: false } && !e.HasPostcodeOfCity
        && e.IsWholeTownName(e.Reading.Town!) && !e.IsWholeTownName(e.Reading.Town!, e.City);

    /// <summary>The rival's town is the largest that fits the name, the postcode and the region as well.</summary>
    private static float Dwarfing(Evidence e) =>
        e.Search.Rival is { KnowsTown: true } rival && rival.Reading.Town == e.Reading.Town
        && !e.HasPostcodeOfCity && e.Index.Towns[rival.Town].City != e.City
            ? MathF.Max(0, MathF.Log((1f + e.Index.Towns[rival.Town].Size) / e.Index.Towns[e.City].Size) - 1)
            : 0;

    // A firm stands before the street, and a town after it.
    private static bool IsUnknown(Evidence e) =>
        e.Reading is { Town: null, Postcode: not null } && e.UnexplainedWords.End > e.Reading.Street!.Tokens.End;

    private static bool StandsLikeATown(Evidence e) =>
        e.Reading is { Number.IsEmpty: true, Postcode: { } postcode } && postcode.Tokens.End == e.Reading.Street!.Tokens.First;

    private static bool HasWordBeside(Evidence e) => e.Reading.Town is { Tokens: var town }
        && (!e.Search.Finder.Leftovers.Touching(e.UnexplainedWords, town).IsEmpty
            || (town.First > e.Reading.Street!.Tokens.First && e.UnexplainedWords.Has(town.End)));

    /// <summary>"Bad" before it, or "am", "(Oder)" or "-en-" after it.</summary>
    private static bool GoesOn(Evidence e)
    {
        var town = e.Reading.Town?.Tokens ?? default;
        var isQualified = e.HasWordAfter(e.Reading.Town) && (IsLink(e, town.End) || (town.Count > 1 && IsLink(e, town.End - 1))
            || (e.Query.Tokens[town.End].Follows(Separator.Bracket | Separator.Slash) && e.Match.Town.Name >= 0
                && e.Index.TownNames[e.Match.Town.Name].IsShortForm));
        return isQualified
            || (e.HasWordBefore(e.Reading.Town) && e.Query.Is(town.First - 1, WordKind.TownTitle | WordKind.Contrast));
    }

    private static bool IsLink(Evidence e, int token) =>
        e.Query.Is(token, WordKind.Link | WordKind.Near) || e.Query.Tokens[token] is { Length: 1, HasDot: true };

    /// <summary>Words fill the town's field or follow the postcode, while the town comes from "Sparkasse Essen", say.</summary>
    private static bool HasWordInPlace(Evidence e)
    {
        if (e.Reading.Town is not { Tokens: var town } || e.UnexplainedWords.IsEmpty)
        {
            return false;
        }

        return e.Query.TokensOf(Field.Town) is var field && field.IsEmpty
            ? town.End <= e.Reading.Street!.Tokens.First && e.UnexplainedWords.End > e.Reading.Street.Tokens.End
            : e.UnexplainedWords.Overlaps(field) && !town.Overlaps(field) && !e.Reading.IsHamlet;
    }
}
