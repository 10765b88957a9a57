using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>
/// The post may name another town than the one whose boundary holds a house. That name becomes a district of the city, so
/// that both lead to the street.
/// </summary>
internal sealed class PostalTowns
{
    // About 300 m.
    private const int CellUnits = GeoPoint.UnitsPerDegree / 300;

    private readonly Dictionary<(Settlement City, string Key), List<Settlement>> _districts = [];

    public PostalTowns(Survey survey, Municipalities municipalities, IReadOnlyList<Settlement> towns, StableIds ids)
    {
        var districts = towns.ToLookup(town => town.City);
        var mapped = towns.Select(town => town.Key).ToHashSet();
        var claims =
            from labelled in survey.Labelled
            where labelled.Label.City is not null && Names.Key(labelled.Label.City) != Names.Key(labelled.Label.Street)
            from cell in labelled.Spots.GroupBy(spot => spot.Point.Cell(CellUnits), spot => spot.Point)
            from city in new[] { municipalities.Around(cell.Min()), municipalities.Around(cell.Max()) }.Distinct()
            where city is not null
            group (Name: labelled.Label.City!, Count: cell.Count()) by (City: city, Key: Names.Key(labelled.Label.City));
        foreach (var claim in claims.OrderBy(claim => claim.Key.City.Id).ThenBy(claim => claim.Key.Key, StringComparer.Ordinal))
        {
            var (city, key) = claim.Key;
            var name = Names.Commonest(claim.Select(spelling => spelling.Name));
            if (city.IsCalled(key))
            {
                continue;
            }

            if (districts[city].Where(district => district.IsCalled(key)).ToList() is [_, ..] known)
            {
                _districts[claim.Key] = known;
            }
            else if (!IsFormOf(city, name)
                && (mapped.Contains(key) || claim.Sum(spelling => spelling.Count) > Mention.MostSlips))
            {
                Founded.Add(new(ids.Take(FormattableString.Invariant($"{city.Id} post {key}")), name) { City = city });
                _districts[claim.Key] = [Founded[^1]];
            }
        }
    }

    /// <summary>The districts that only addresses know of.</summary>
    public List<Settlement> Founded { get; } = [];

    public Func<Settlement, GeoPoint, Settlement?> Called(string key) => (town, point) =>
        _districts.TryGetValue((town.City ?? town, key), out var districts) && !districts.Contains(town)
            ? districts.MinBy(district => (district.Center?.MetresTo(point) ?? 0, district.Id))
            : null;

    /// <summary>"Krems" for "Krems an der Donau", "Berlin-Mitte" for "Berlin", or a slip.</summary>
    private static bool IsFormOf(Settlement city, string name) =>
        Names.IsShortFor(name, city.Name) || Names.IsShortFor(city.Name, name) || Names.IsSlipOf(Names.Key(name), city.Key);
}
