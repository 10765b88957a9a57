using Geocode.Engine;
using Geocode.Worker.Reference.Derived.Places;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>The places and corners of a survey. They become rows once their anchors know their streets.</summary>
internal sealed class Landmarks
{
    private readonly List<(Site Site, Anchor? Anchor)> _sites;
    private readonly List<(Anchor One, Anchor Other)> _corners;
    private readonly Counts _skipped;

    public Landmarks(Survey survey)
    {
        _skipped = survey.Skipped;
        _sites =
        [
            .. Sites.Merge(survey.Sites).OrderBy(site => site.Id)
                .Select(site => (site, site.Label.Street is "" ? null : new Anchor(Names.Key(site.Label.Street), site.Point))),
        ];
        survey.Sites.Clear();
        _corners = survey.Junctions.TakeCorners();
        Anchors = _sites.Select(site => site.Anchor).OfType<Anchor>()
            .Concat(_corners.SelectMany(corner => new[] { corner.One, corner.Other }))
            .ToLookup(anchor => anchor.StreetKey);
    }

    /// <summary>By the key of the street's name.</summary>
    public ILookup<string, Anchor> Anchors { get; }

    public List<Crossing> Crossings() =>
    [
        .. from corner in _corners
           where corner is { One.Street: not null, Other.Street: not null }
           let ids = new[] { corner.One.Street!.Value.Id, corner.Other.Street!.Value.Id }
           orderby ids.Min(), ids.Max(), corner.One.Point
           select new Crossing(ids.Min(), ids.Max(), corner.One.Point.Lat, corner.One.Point.Lon),
    ];

    /// <summary>A place lies in the town of its street, and without one in the town around it.</summary>
    public List<Place> Places(ITownFinder finder, IEnumerable<Town> towns)
    {
        var townIds = towns.Select(town => town.Id).ToHashSet();
        var (places, taken, spare) = (new List<Place>(_sites.Count), new HashSet<long>(), new StableIds());
        foreach (var (site, anchor) in _sites)
        {
            if ((anchor?.Street?.TownId ?? TownAround(site)) is not { } townId)
            {
                _skipped.Add("places far from any town");
                continue;
            }

            // Files that were drawn by hand each number their elements from the start.
            var id = taken.Add(site.Id) ? site.Id : spare.Take(site.Name);
            places.Add(new(id, townId, site.Name, site.Point.Lat, site.Point.Lon)
            {
                StreetId = anchor?.Street?.Id,
                Number = anchor?.Street is null ? null : site.Number,
                AltNames = site.AltNames,
                IsArea = site.IsArea,
            });
        }

        return places;

        long? TownAround(Site site) => finder.For(site.Label)(site.Point) is { } town
            ? new[] { town, town.City }.FirstOrDefault(row => row is not null && townIds.Contains(row.Id))?.Id
            : null;
    }
}
