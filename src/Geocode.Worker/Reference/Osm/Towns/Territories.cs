using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>
/// Finds each city's country, region and county: by the whole boundaries around it, else by the tags of its own boundary,
/// else by what most of its addresses say.
/// </summary>
internal static class Territories
{
    public static void Assign(IEnumerable<Settlement> cities, OsmFeatures features, Func<GeoPoint, Settlement?> cityAt)
    {
        var around = new BoundaryIndex<Boundary>(features.Boundaries
            .Where(area => area is { IsWhole: true, Level: <= Boundary.CountyLevel }).Select(area => (area, area)));
        var own = features.Boundaries.DistinctBy(area => area.Id.Combined).ToDictionary(area => area.Id.Combined);

        // Only rows of other files that are read with the extract have a territory in their label.
        var claims = features.TerritoryClaims.Select(claim => (claim.Key.Territory, Point: claim.Value))
            .Concat(features.Survey.Labelled.Where(rows => rows.Label.Territory != Territory.Unknown)
                .Select(rows => (rows.Label.Territory, rows.Spots[0].Point)))
            .ToLookup(claim => cityAt(claim.Point), claim => (claim.Territory, Count: 1));
        foreach (var city in cities)
        {
            var boundary = own.GetValueOrDefault(city.Id);
            var point = city.Center ?? (boundary is { IsWhole: true } ? boundary.Outline.InnerPoint() : null);
            List<Boundary> areas = point is { } inside ? [.. around.AllAt(inside)] : [];
            if (boundary is not null && !areas.Contains(boundary))
            {
                areas.Insert(0, boundary);
            }

            city.Territory = areas.Select(area => TerritoryTags.OfTown(area.Tags))
                .Append(Territory.Agreed([.. claims[city]]))
                .Aggregate(Bounded(areas, boundary), (known, weaker) => known.Or(weaker));
        }
    }

    /// <summary>Regions are level 4 nearly everywhere. In a small country they are lower, and known by their ISO code.</summary>
    private static Territory Bounded(List<Boundary> innermostFirst, Boundary? own)
    {
        var country = innermostFirst.Where(area => area.Level == Boundary.CountryLevel).MaxBy(area => area.Id.Kind);
        var region = innermostFirst.Find(area => area.Level == Boundary.RegionLevel)
            ?? innermostFirst.FindLast(area => country is not null && area != own && area.Tags["ISO3166-2"] is not null);
        var county = innermostFirst.Find(area => area.Level > Boundary.RegionLevel && area != own && area != region);
        return new(
            country is null ? null : TerritoryTags.CountryOf(country),
            region is null ? null : TerritoryTags.NamesOf(region),
            county is null || own?.Level <= county.Level ? null : TerritoryTags.NamesOf(county));
    }
}
