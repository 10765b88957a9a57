using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>
/// The cities that have a boundary. One that the extract cuts through has no inside, but it still has two sides: going from
/// the centre of a city to a point, each border that is crossed is left or entered.
/// </summary>
internal sealed class Municipalities
{
    private const double ReachMetres = 15_000;

    private readonly List<(Boundary Boundary, Settlement City)> _cities;
    private readonly BoundaryIndex<Settlement> _whole;
    private readonly BoundaryIndex<Settlement> _cut;
    private readonly List<Mention> _postal;
    private readonly NearbyIndex<(GeoPoint Point, Settlement City)> _anchors;

    /// <param name="features">The boundaries and places.</param>
    /// <param name="findMentions">Gives the towns that addresses name, outside the boundaries that it is told of.</param>
    public Municipalities(OsmFeatures features, Func<Predicate<GeoPoint>, List<Mention>> findMentions)
    {
        var chosen = CityBoundaries.Choose(features.Boundaries, features.TownCentres);
        var metropolises = Metropolis.Find(features, chosen);
        _cities =
        [
            .. chosen.Where(area => !metropolises.Exists(city => city.Has(area))).Select(area => (area, area.Found())),
            .. metropolises.Select(city => (city.Boundary, city.Boundary.Found(city.Name))),
        ];

        // The City of London keeps its title, which tells it from London.
        Boroughs =
        [
            .. from city in metropolises
               from area in city.Boroughs
               select (area, area.Found(Names.Key(area.Name) == Names.Key(city.Name) ? area.Tags.Name : null)),
        ];
        _whole = new(_cities.Where(city => city.Boundary.IsWhole));
        _cut = new(_cities.Where(city => !city.Boundary.IsWhole));
        Mentions = findMentions(point => Around(point) is null);

        var largestFirst = features.TownCentres.OrderByDescending(place => place.Kind.RadiusMetres)
            .ThenBy(place => place.Id.Combined);
        foreach (var place in largestFirst)
        {
            var city = Around(place.Point) ?? (place.Kind.IsPartOfCity ? null : CutCityNamed(place.Name, place.Point));
            if (city is not null && IsCenterOf(city, place))
            {
                place.Describe(city);
            }
            else
            {
                OtherPlaces.Add(place);
            }
        }

        // A few addresses that the map puts on another city's side name their postal town, and show nothing of where it is.
        _anchors = Anchors();
        _postal = Mentions.FindAll(mention => mention.IsRare
            && CutCityNamed(mention.Name, mention.Center) is { Center: null } named
            && BySide(mention.Center) is { } side && side != named);
        foreach (var mention in Mentions.OrderByDescending(mention => mention.Points.Count))
        {
            CutCityOf(mention)?.Center ??= mention.Center;
        }

        _anchors = Anchors();
    }

    public IEnumerable<Settlement> Cities => _cities.Select(city => city.City);

    /// <summary>The municipalities that are parts of a <see cref="Metropolis"/>, and so districts.</summary>
    public List<(Boundary Boundary, Settlement Town)> Boroughs { get; }

    /// <summary>The towns that addresses outside every whole boundary name.</summary>
    public List<Mention> Mentions { get; }

    /// <summary>The places that are not the centre of one of these cities, the largest first.</summary>
    public List<TownCentre> OtherPlaces { get; } = [];

    /// <summary>The city whose whole boundary holds the point.</summary>
    public Settlement? Around(GeoPoint point) => _whole.At(point);

    /// <summary>The city on whose side of the cut boundaries the point lies; null unless there is exactly one.</summary>
    public Settlement? BySide(GeoPoint point)
    {
        if (_anchors.Nearest(point, ReachMetres) is not var ((anchor, home), _))
        {
            return null;
        }

        var way = point.Box();
        way.ExpandToInclude(anchor.Box());
        var crossed = _cut.Meeting(way).Where(cut => cut.Boundary.Outline.Separates(anchor, point))
            .Select(cut => cut.Value).ToList();
        if (!crossed.Remove(home) && Around(anchor) != home)
        {
            crossed.Add(home);
        }

        return crossed is [var only] ? only : null;
    }

    /// <summary>Whether the addresses name a city with a cut boundary, and lie outside it.</summary>
    public bool IsPostal(Mention mention) => _postal.Contains(mention);

    public Settlement? CutCityOf(Mention mention) => IsPostal(mention) ? null : CutCityNamed(mention.Name, mention.Center);

    /// <summary>The city near a point whose boundary is cut and that has this name, or else a longer form of it.</summary>
    private Settlement? CutCityNamed(string name, GeoPoint point)
    {
        var (key, near) = (Names.Key(name), _cut.Meeting(point.Box(ReachMetres)).Select(cut => cut.Value).ToList());
        return near.Find(city => city.IsCalled(key))
            ?? (near.FindAll(city => Names.IsShortFor(name, city.Name)) is [var only] ? only : null);
    }

    private NearbyIndex<(GeoPoint Point, Settlement City)> Anchors() => new(
        from city in _cities
        let anchor = city.City.Center ?? (city.Boundary.IsWhole ? city.Boundary.Outline.InnerPoint() : null)
        where anchor is not null
        select (anchor.Value, (anchor.Value, city.City)));

    /// <summary>"Furth" is the centre of "Furth bei Göttweig", but "Garmisch" is half of "Garmisch-Partenkirchen".</summary>
    private static bool IsCenterOf(Settlement city, TownCentre place) =>
        city.IsCalled(place.Key) || (Names.IsShortFor(place.Name, city.Name) && city.Name[place.Name.Length] == ' ');
}
