using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Places;

/// <summary>Makes one place of what is mapped several times: as a node, as a building, and as the grounds around it.</summary>
internal static class Sites
{
    // Namesakes that lie nearer than this are one building.
    private const double SamePlaceMetres = 50;

    public static IEnumerable<Site> Merge(IEnumerable<Site> sites) =>
        from namesakes in sites.GroupBy(site => Names.Key(site.Name))
        let largestFirst = namesakes.OrderByDescending(site => (site.RadiusMetres, site.Number is not null))
            .ThenBy(site => site.Id).ToList()
        from same in Clusters.Linked(largestFirst, site => site.Point, site => SamePlaceMetres + site.RadiusMetres, MayBeOne)
        select same is [var only] ? only : One(same);

    /// <summary>Two branches of a chain may be neighbours.</summary>
    private static bool MayBeOne(Site one, Site other) =>
        one.IsArea || one.IsHouseName || other.IsHouseName
        || one.Number is null || other.Number is null || HaveOneAddress(one, other);

    private static bool HaveOneAddress(Site one, Site other) =>
        Names.Key(one.Number) == Names.Key(other.Number) && Names.Key(one.Label.Street) == Names.Key(other.Label.Street);

    /// <summary>A building is more exact than its grounds. Buildings that lie apart are an area themselves.</summary>
    private static Site One(List<Site> same)
    {
        var buildings = same.FindAll(site => !site.IsArea);
        var isOneBuilding = buildings is [var largest, ..] && buildings.TrueForAll(
            site => site.Point.MetresTo(largest.Point) <= Math.Max(SamePlaceMetres, largest.RadiusMetres));
        var main = isOneBuilding ? buildings[0] : same[0];
        var addressed = same.Find(site => site.Number is not null) ?? same.Find(site => site.Label.Street != "") ?? main;
        return main with
        {
            Point = isOneBuilding || main.IsArea ? main.Point : GeoPoint.Middle(same.Select(site => site.Point)),
            IsArea = !isOneBuilding,
            Label = addressed.Label,
            Number = same.TrueForAll(site => site.Number is null || HaveOneAddress(site, addressed)) ? addressed.Number : null,
            AltNames = Names.Others(main.Name, same.SelectMany(site => site.AltNames ?? [])),
        };
    }
}
