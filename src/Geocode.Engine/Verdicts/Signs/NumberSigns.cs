using Geocode.Engine.Houses;
using Geocode.Engine.Rating;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>What the house number and the postcode say.</summary>
internal static class NumberSigns
{
    /// <summary>Numbers this far apart are about a block apart, where numbers count distance.</summary>
    private const float NumbersInABlock = 100;

    /// <summary>With fewer houses, a street is likely to lack any.</summary>
    private const float HousesThatTell = 6;

    public static Sign[] All { get; } =
    [
        Sign.Support("house-stored", "The street has this house.", e => e.Match.House.IsStored),
        Sign.Support(
            "rare-number",
            "The street has this house, and few streets have its number.",
            e => e.Match.House.IsStored ? e.Index.Houses.Custom.RarityOf(e.Match.House.Number.Value) : 0),
        Sign.Doubt(
            "other-name-without-house",
            "The street or the town is not quite as written, and the street lacks this house.",
            e => e.Match.House.Fit is HouseFit.Between or HouseFit.Beyond
                && !(e.Match.Street.IsExact && e.Match.Town.Fit.IsExact && e.UnexplainedWords.IsEmpty)
                    ? MathF.Min(1, (e.Index.Houses.Of(e.Match.Piece).Length - 1) / HousesThatTell)
                    : 0),
        Sign.Doubt(
            "house-far-beyond",
            "The number lies far beyond the street's houses, so its position is only a guess.",
            e => e.Match.House.Fit == HouseFit.Beyond ? MathF.Log(1 + (e.Match.House.Miss / NumbersInABlock)) : 0),
        Sign.Doubt(
            "postcode-of-other-street",
            "The street has another of its town's postcodes.",
            e => e.HasPostcodeOfCity && HasAnotherPostcode(e)),
        Sign.Doubt(
            "far-from-postcode",
            "The match has no whole postcode of its own, and lies far from the one given.",
            e => e.HasPostcodeOfCity && e.Index.Towns[e.City].Postcodes > 1
                && e.Reading.Postcode!.IsFinerThan(e.Index.Streets[e.Match.Row].Postcode)
                ? MathF.Log(
                    MathF.Max(1, (float)e.Index.Postcodes.CentreOf(e.Reading.Postcode!.Id).KilometresTo(e.Match.House.Position)))
                : 0),
        Sign.Doubt("other-postcode", "The town has other postcodes than the one given.", e => e.OtherPostcode is not null),
        Sign.Doubt(
            "distant-postcode",
            "The postcode is that of another region.",
            e => e.OtherPostcode?.IsCloseTo(e.Postcode) == false),
        Sign.Doubt(
            "postcode-and-town",
            "Neither the town's name nor the postcode is quite that of the match.",
            e => e.OtherPostcode is not null && !e.Match.Town.Fit.IsExact),
        Sign.Doubt(
            "spelling-and-postcode",
            "The nearest street is spelled differently and has another postcode too.",
            e => e.Match.Street.Cost >= SpellingCost.DotsLeftOut && HasAnotherPostcode(e)),
    ];

    private static bool HasAnotherPostcode(Evidence e) => e.Index.Streets[e.Match.Row].Postcode is >= 0 and var own
        && e.Reading.Postcode?.MayBeOf(e.City, own, e.Match.House.Position) == false;
}
