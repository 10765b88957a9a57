using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>Picks the boundaries that are cities. Countries differ in the level that they give them.</summary>
internal static class CityBoundaries
{
    /// <summary>
    /// Level 8 is a city. So is a higher level that no level 8 divides, if it is level 7 or has the name of a town in it:
    /// Berlin is a state, and Baltimore a county.
    /// </summary>
    public static List<Boundary> Choose(IReadOnlyList<Boundary> boundaries, IReadOnlyList<TownCentre> places)
    {
        var candidates = boundaries.Where(boundary => boundary.Level is >= Boundary.RegionLevel and <= Boundary.MunicipalLevel)
            .ToList();
        var index = new BoundaryIndex<string>(candidates.Select(boundary => (boundary, Names.Key(boundary.Name))));
        var towns = places.Where(place => place.Kind.RadiusMetres >= SettlementKind.Town.RadiusMetres)
            .ToLookup(place => place.Key);
        return [.. candidates.Where(area => !IsRepeated(area) && IsCity(area)).OrderBy(area => area.Id.Combined)];

        // Paris is a department, an arrondissement and a commune; and a relation's only way may repeat its tags.
        bool IsRepeated(Boundary boundary) => index.Meeting(boundary.Outline.Box).Any(other =>
            other.Value == Names.Key(boundary.Name)
            && (other.Boundary.Level, other.Boundary.Id.Kind).CompareTo((boundary.Level, boundary.Id.Kind)) > 0);

        bool IsCity(Boundary boundary)
        {
            if (boundary.Level == Boundary.MunicipalLevel || boundary.IsTaggedAsCity)
            {
                return true;
            }

            var namesakes = towns[Names.Key(boundary.Name)];
            return boundary.IsWhole
                && (boundary.Level == Boundary.MunicipalLevel - 1 || namesakes.Any(town => boundary.Outline.Contains(town.Point)))
                && !IsDivided(boundary);
        }

        bool IsDivided(Boundary boundary) => index.Meeting(boundary.Outline.Box).Any(other =>
            other.Boundary is { Level: >= Boundary.MunicipalLevel - 1, IsWhole: true } && other.Boundary.Level > boundary.Level
            && boundary.Outline.Contains(other.Boundary.Outline.InnerPoint()));
    }
}
