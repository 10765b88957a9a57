using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Features;

namespace Geocode.Worker.Reference.Osm.Towns;

/// <summary>The towns of an extract: from boundaries where they are whole, and else from all that hints at one.</summary>
internal sealed class OsmTowns : ITownFinder
{
    private const double NamesakeMetres = 20_000;

    // A town known only by its boundary or its addresses claims no surroundings.
    private const double NoRadius = 1;

    private readonly List<Settlement> _all;
    private readonly List<(GeoPoint Point, double Radius, Settlement Town)> _centers = [];
    private readonly HashSet<Settlement> _withoutCity = [];
    private readonly Municipalities _municipalities;
    private readonly BoundaryIndex<string> _postcodes;
    private readonly TownHints _hints;
    private readonly Districts _districts;
    private readonly PostalTowns _postalTowns;
    private readonly StableIds _ids = new();

    public OsmTowns(OsmFeatures features)
    {
        _municipalities = new(features, isOutside => FindMentions(features, isOutside));
        _all = [.. _municipalities.Cities];
        _centers.AddRange(_all.Where(city => city.Center is not null)
            .Select(city => (city.Center!.Value, SettlementKind.Town.RadiusMetres, city)));
        var bounded = AddBoundedDistricts(features.Boundaries);
        var boroughs = new BoundaryIndex<Settlement>(_municipalities.Boroughs);
        _municipalities.Boroughs.ForEach(area => Add(area.Town, area.Boundary.Outline.InnerPoint(), NoRadius, needsCity: true));
        AddPlaces(bounded, boroughs);
        var mentions = AddMentionedTowns();
        AdoptDistricts(mentions);
        _postalTowns = new(features.Survey, _municipalities, _all, _ids);
        _all.AddRange(_postalTowns.Founded);

        // A street has one district, so the name of a borough must lead to those within it.
        foreach (var (point, _, district) in _centers.Where(center => center.Town.City is not null))
        {
            district.AltNames.AddRange(boroughs.AllAt(point).Select(borough => borough.Name));
        }

        _hints = new(mentions, _centers.FindAll(center => center.Radius > NoRadius));
        _districts = new(bounded, boroughs, _centers);
        _postcodes = new(
            from area in features.Boundaries
            let postcode = area.Tags["boundary"] == "postal_code" ? Names.Clean(area.Tags.Postcode) : null
            where area.IsWhole && postcode is not null
            select (area, postcode));
        Territories.Assign(_all.Where(town => town.City is null), features, CityAt);
        features.Survey.Skipped.Add(
            "incomplete outlines of boundaries",
            features.Boundaries.Count(area => area is { IsWhole: false, Level: not < Boundary.RegionLevel }));
    }

    public IReadOnlyList<Settlement> All => _all;

    public Func<GeoPoint, Settlement?> For(SpotLabel label)
    {
        var named = _hints.Named(Territory.Unknown, label.City);
        var (districtKey, cityKey) = (Names.Key(label.District?.Split(SpotLabel.NameSeparator)[0]), Names.Key(label.City));
        return point =>
            (_municipalities.Around(point) ?? named(point) ?? _municipalities.BySide(point) ?? _hints.Near(point, label.Postcode))
            is { } town ? _districts.Find(town.City ?? town, point, districtKey, cityKey) : null;
    }

    public Func<Settlement, GeoPoint, Settlement?> NamedDistrict(SpotLabel label) => _postalTowns.Called(Names.Key(label.City));

    public string? PostcodeAt(GeoPoint point) => _postcodes.At(point);

    private static List<Mention> FindMentions(OsmFeatures features, Predicate<GeoPoint> isOutside) => Mention.Gather(
        features.Survey.Labelled.Where(labelled => labelled.Label is { City: not null, IsSupplement: false })
            .Select(entry => (entry.Label.City!, entry.Label.Postcode, Points: entry.Spots.Select(spot => spot.Point)))
            .Concat(features.CityTags.Select(tag => (tag.City, tag.Postcode, Points: Enumerable.Repeat(tag.Point, 1))))
            .Select(claim =>
                new TownClaim(claim.Item1, claim.Postcode, Territory.Unknown, claim.Points.Where(isOutside.Invoke))));

    private Settlement? BoundedCityAt(GeoPoint point) => _municipalities.Around(point) ?? _municipalities.BySide(point);

    private Settlement? CityAt(GeoPoint point) =>
        (BoundedCityAt(point) ?? _hints.Near(point, postcode: null)) is { } town ? town.City ?? town : null;

    private void Add(Settlement town, GeoPoint point, double radius, bool needsCity)
    {
        town.City = BoundedCityAt(point);
        _all.Add(town);
        _centers.Add((point, radius, town));
        if (needsCity && town.City is null)
        {
            _withoutCity.Add(town);
        }
    }

    private BoundaryIndex<Settlement> AddBoundedDistricts(IReadOnlyList<Boundary> boundaries)
    {
        var districts = new List<(Boundary, Settlement)>();
        var seen = new Dictionary<(Settlement? City, string Key), (Boundary Boundary, Settlement Town)>();
        foreach (var boundary in boundaries.Where(area => area is { IsWhole: true, Level: > Boundary.MunicipalLevel })
            .OrderByDescending(area => area.Level).ThenBy(area => area.Id.Combined))
        {
            var (town, point) = (boundary.Found(), boundary.Outline.InnerPoint());
            var city = BoundedCityAt(point);
            if (city?.Key == town.Key)
            {
                town = city;
            }
            else if (seen.TryGetValue((city, town.Key), out var twin)
                && twin.Boundary.Outline.Box.Intersects(boundary.Outline.Box))
            {
                town = twin.Town;
            }
            else
            {
                seen[(city, town.Key)] = (boundary, town);
                Add(town, point, NoRadius, needsCity: true);
            }

            districts.Add((boundary, town));
        }

        return new(districts);
    }

    private void AddPlaces(BoundaryIndex<Settlement> bounded, BoundaryIndex<Settlement> boroughs)
    {
        // A village is often mapped as a node and as an area too.
        foreach (var namesakes in _municipalities.OtherPlaces.DistinctBy(place => place.Id.Combined).GroupBy(place => place.Key))
        {
            var kept = new List<TownCentre>();
            foreach (var place in namesakes.OrderBy(place => place.Id.Kind))
            {
                var around = bounded.Meeting(place.Point.Box()).Select(area => area.Value).Concat(boroughs.AllAt(place.Point));
                if (around.FirstOrDefault(town => town.IsCalled(place.Key)) is { } district)
                {
                    place.Describe(district);
                }
                else if (!kept.Exists(other => other.Point.MetresTo(place.Point) < other.Kind.RadiusMetres))
                {
                    var town = new Settlement(place.Id.Combined, place.Name);
                    place.Describe(town);
                    Add(town, place.Point, place.Kind.RadiusMetres, place.Kind.IsPartOfCity);
                    kept.Add(place);
                }
            }
        }
    }

    /// <summary>A name that addresses give is a mapped town nearby, a short or mistyped form of one, or a new town.</summary>
    private List<(Mention Mention, Settlement Town)> AddMentionedTowns()
    {
        var mapped = new NearbyIndex<Settlement>(_centers.Select(center => (center.Point, center.Town)));
        return _municipalities.Mentions.ConvertAll(mention =>
        {
            var (key, isPostal) = (Names.Key(mention.Name), _municipalities.IsPostal(mention));
            var near = mapped.Within(mention.Center, NamesakeMetres).OrderBy(town => town.City is not null).ToList();
            var town = near.Find(town => town.IsCalled(key))
                ?? _municipalities.CutCityOf(mention)
                ?? Only(near.FindAll(town => !isPostal && town.City is null && Names.IsShortFor(mention.Name, town.Name)));
            town?.AltNames.Add(mention.Name);
            town ??= Only(near.FindAll(town => mention.IsRare && Names.IsSlipOf(key, town.Key)));
            if (town is null)
            {
                Add(town = mention.Found(_ids), mention.Center, NoRadius, needsCity: false);
            }

            return (mention, town);
        });

        static Settlement? Only(List<Settlement> towns) => towns is [var only] ? only : null;
    }

    /// <summary>A suburb outside every boundary joins the city that its surroundings point to.</summary>
    private void AdoptDistricts(List<(Mention Mention, Settlement Town)> mentions)
    {
        var cities = new TownHints(
            mentions.FindAll(named => !_withoutCity.Contains(named.Town)),
            _centers.FindAll(center => center.Radius > NoRadius && !_withoutCity.Contains(center.Town)));
        foreach (var (point, _, district) in _centers.Where(center => _withoutCity.Contains(center.Town)))
        {
            district.City = cities.Near(point, postcode: null) is { } near ? near.City ?? near : null;
        }
    }
}
