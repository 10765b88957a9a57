using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>Finds a spot's district within its city: by boundary, by the name in its address, or by the nearest centre.</summary>
internal sealed class Districts
{
    private readonly BoundaryIndex<Settlement> _bounded;
    private readonly BoundaryIndex<Settlement> _boroughs;
    private readonly Dictionary<Settlement, Center[]> _centers;

    public Districts(
        BoundaryIndex<Settlement> bounded,
        BoundaryIndex<Settlement> boroughs,
        IEnumerable<(GeoPoint Point, double Radius, Settlement Town)> centers)
    {
        (_bounded, _boroughs) = (bounded, boroughs);

        // Within a city its own centre is one among the others, or it would leave nothing to its inner districts.
        _centers = centers
            .Select(center => new Center(
                center.Point,
                center.Town.City is null ? Math.Min(center.Radius, SettlementKind.Village.RadiusMetres) : center.Radius,
                center.Town))
            .GroupBy(center => center.Town.City ?? center.Town)
            .ToDictionary(city => city.Key, city => city.ToArray());
    }

    /// <summary>The district, the borough or the city. The keys are those of the names that the address gives.</summary>
    public Settlement Find(Settlement city, GeoPoint point, string districtKey, string cityKey)
    {
        if (_bounded.At(point) is { } bounded && (bounded.City ?? bounded) == city)
        {
            return bounded;
        }

        var (best, bestRank) = (city, (Unnamed: true, Radii: 1.0));
        foreach (var (center, radius, town) in _centers.GetValueOrDefault(city, []))
        {
            var isNamed = town != city && (town.Key == districtKey || town.Key == cityKey);
            var rank = (Unnamed: !isNamed, point.MetresTo(center) / radius);
            if (rank.CompareTo(bestRank) < 0)
            {
                (best, bestRank) = (town, rank);
            }
        }

        return best == city && _boroughs.At(point) is { } borough && borough.City == city ? borough : best;
    }

    private readonly record struct Center(GeoPoint Point, double Radius, Settlement Town);
}
