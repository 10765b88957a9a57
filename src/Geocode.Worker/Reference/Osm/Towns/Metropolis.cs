using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>A city whose boroughs have the rank of municipalities, as London's have.</summary>
/// <param name="Boundary">The boundary of the whole.</param>
/// <param name="Name">The name of its centre: "London" for "Greater London".</param>
/// <param name="Boroughs">The municipalities in it.</param>
internal sealed record Metropolis(Boundary Boundary, string Name, List<Boundary> Boroughs)
{
    // A boundary that is wider than this is a state that shares a city's name.
    private const double WidestMetres = 120_000;

    /// <summary>
    /// The centre of such a city lies in a municipality of another name, and a boundary around several has the city's name.
    /// A county that is named after its seat is none, since the seat is a municipality itself.
    /// </summary>
    public static List<Metropolis> Find(OsmFeatures features, List<Boundary> municipalities)
    {
        var inner = new BoundaryIndex<Boundary>(municipalities.Where(area => area.IsWhole).Select(area => (area, area)));
        var outer = new BoundaryIndex<Boundary>(features.Boundaries
            .Where(area => area.Level is >= Boundary.RegionLevel and < Boundary.MunicipalLevel)
            .Where(area => area.Outline.Span < WidestMetres)
            .Select(area => (area, area)));
        var found = new List<Metropolis>();
        var centres = features.TownCentres.Where(town => town.Kind == SettlementKind.City);
        foreach (var centre in centres.OrderBy(town => town.Id.Combined))
        {
            if (inner.At(centre.Point) is not { } home || IsNamedAfter(home, centre))
            {
                continue;
            }

            var candidates =
                from area in outer.AllAt(centre.Point)
                where IsNamedAfter(area, centre)
                let boroughs = inner.Meeting(area.Outline.Box).Select(met => met.Boundary)
                    .Where(borough => borough.Level > area.Level && area.Outline.Contains(borough.Outline.InnerPoint()))
                select new Metropolis(area, centre.Name, [.. boroughs]);
            if (candidates.FirstOrDefault(city => city.Boroughs.Count > 1) is { } metropolis
                && !found.Exists(other => other.Has(metropolis.Boundary) || other.Boroughs.Exists(metropolis.Has)))
            {
                found.Add(metropolis);
            }
        }

        return found;
    }

    public bool Has(Boundary municipality) => municipality == Boundary || Boroughs.Contains(municipality);

    private static bool IsNamedAfter(Boundary area, TownCentre centre) => area.Tags.OtherNames.Append(area.Name)
        .Any(name => centre.AltNames.Append(centre.Name).Any(city => Names.HasWords(name, city)));
}
