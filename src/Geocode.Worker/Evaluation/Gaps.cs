using Geocode.Engine;

namespace Geocode.Worker.Evaluation;

/// <summary>Cities and streets that are taken out of a reference, as if it had never had them.</summary>
/// <param name="Remaining">The reference without them.</param>
/// <param name="Streets">The pieces that were taken out of cities that remain.</param>
/// <param name="StreetsOfTowns">The pieces of the cities that were taken out.</param>
internal sealed record Gaps(HeldReference Remaining, IReadOnlyList<Street> Streets, IReadOnlyList<Street> StreetsOfTowns)
{
    // One in twenty: enough to ask about, and too few to change what the other addresses compete with.
    private const int OneIn = 20;

    // A city with more than this share of the streets is the reference itself, and no gap in it.
    private const double LargestShare = 0.2;

    public static Gaps Cut(HeldReference whole, AddressCatalog catalog, Random random, int most)
    {
        var piecesByCity = whole.Streets.ToLookup(street => catalog.CityOf(street.TownId));
        var small = piecesByCity.Where(city => city.Count() <= LargestShare * whole.Streets.Length).Select(city => city.Key);
        var cities = Some([.. small], random, most).ToHashSet();
        var others = whole.Streets.Where(street => !cities.Contains(catalog.CityOf(street.TownId))).ToArray();
        var streets = Some(others, random, most).SelectMany(catalog.PiecesOf).ToHashSet();
        if (streets.Count == others.Length)
        {
            streets.Clear();
        }

        Street[] ofTowns = [.. cities.Order().SelectMany(city => piecesByCity[city])];
        var towns = whole.Towns.Select(town => town.Id).Where(town => cities.Contains(catalog.CityOf(town))).ToHashSet();
        return new(
            whole.Without(towns, streets.Concat(ofTowns.Select(street => street.Id)).ToHashSet()),
            [.. others.Where(street => streets.Contains(street.Id))],
            ofTowns);
    }

    private static T[] Some<T>(T[] all, Random random, int most)
    {
        T[] shuffled = [.. all];
        random.Shuffle(shuffled);
        return shuffled[..Math.Min(most, (all.Length + OneIn - 1) / OneIn)];
    }
}
