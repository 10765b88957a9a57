using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Places;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>Keeps what matters of each element, once its position is known.</summary>
internal sealed class OsmFeatures
{
    // A road is kept as points this far apart. That is how exactly it is cut at a boundary.
    private const double RoadStepMetres = 40;

    // About 100 m.
    private const int ClaimCellUnits = GeoPoint.UnitsPerDegree / 1000;

    // Ids of OpenStreetMap stay far below this, and ids made from them still below those that are hashes.
    private const long UnusedNumbers = 1_000_000_000_000;

    // An element's id ends in 1, 2 or 3. That of its house, where that has a name of its own, ends in 4, 5 or 6.
    private const int HouseIdOffset = 3;

    private static readonly SpotLabel NoAddress = new("");

    private readonly OrderedDictionary<OsmId, Boundary> _boundaries = [];
    private readonly Dictionary<OsmId, string?> _townNames = [];

    public Survey Survey { get; } = new();

    public IReadOnlyList<Boundary> Boundaries => _boundaries.Values;

    public List<TownCentre> TownCentres { get; } = [];

    /// <summary>Elements that name their city but are no usable address.</summary>
    public List<(string City, string? Postcode, GeoPoint Point)> CityTags { get; } = [];

    /// <summary>What elements say of their territory, thinned out to one point for each small square.</summary>
    public Dictionary<(Territory Territory, (int, int) Cell), GeoPoint> TerritoryClaims { get; } = [];

    /// <summary>The tags of the <c>associatedStreet</c> relation that a house is a member of.</summary>
    public Dictionary<OsmId, OsmTags> StreetRelations { get; } = [];

    public void AddNode(OsmId id, OsmTags tags, GeoPoint point)
    {
        if (tags["place"] == "square")
        {
            AddStreetPoints(id, tags, [point]);
        }

        AddPoint(id, tags, point);
        AddSites(id, tags, point, radiusMetres: 0);
    }

    /// <summary>Adds a way, or a relation by the lines of its ways.</summary>
    public void AddShape(OsmId id, OsmTags tags, List<GeoPoint[]> lines)
    {
        if (lines.Count == 0)
        {
            Survey.Skipped.Add("ways and areas outside the extract");
        }
        else if (tags.IsSquare && new Outline(lines) is { IsClosed: true } square)
        {
            var center = Polyline.Centroid(lines);
            AddStreetPoints(id, tags, [square.Contains(center) ? center : square.InnerPoint()]);
        }
        else if (tags.IsRoad || tags.IsSquare)
        {
            AddStreetPoints(id, tags, lines.SelectMany(line => Polyline.Sample(line, RoadStepMetres)));
        }

        if (lines.Count > 0 && (tags.IsAddress || tags.IsPlace || tags.IsSite))
        {
            var middle = Polyline.Centroid(lines);
            AddPoint(id, tags, middle);
            AddSites(id, tags, middle, tags.IsSite ? lines.Max(line => line.Max(middle.MetresTo)) : 0);
        }
    }

    /// <summary>Extracts that overlap have the same boundary, perhaps whole in only one.</summary>
    public void AddBoundary(Boundary boundary)
    {
        var id = Unique(boundary.Id, boundary.Tags.Name);
        if (!_boundaries.TryGetValue(id, out var known) || (boundary.IsWhole && !known.IsWhole))
        {
            _boundaries[id] = boundary with { Id = id };
        }
    }

    /// <summary>What an element says of its address, but for the number. Its tags outweigh its line's and relation's.</summary>
    public SpotLabel? LabelOf(OsmId id, OsmTags tags, OsmTags? line = null)
    {
        var relation = StreetRelations.GetValueOrDefault(id, new([]));
        return Survey.Text(Tag("addr:street") ?? relation["name"] ?? Tag("addr:place")) is not { } street ? null : new(street)
        {
            Postcode = Survey.Text(tags.Postcode ?? line?.Postcode ?? relation.Postcode),
            City = Survey.Text(Tag("addr:city")),
            District = Survey.Text(tags["addr:suburb"] ?? tags["addr:hamlet"] ?? tags["addr:place"]),
        };

        string? Tag(string key) => tags[key] ?? line?[key] ?? relation[key];
    }

    /// <summary>Files that were drawn by hand or converted each number their elements from the start.</summary>
    private OsmId Unique(OsmId id, string? name) => _townNames.TryAdd(id, name) || _townNames[id] == name
        ? id
        : Unique(id with { Number = id.Number + UnusedNumbers }, name);

    private void AddPoint(OsmId id, OsmTags tags, GeoPoint point)
    {
        if (tags.IsPlace && tags.Name is { } name)
        {
            var kind = SettlementKind.Of(tags["place"])!;
            TownCentres.Add(new(Unique(id, name), name, [.. tags.OtherNames], kind, point, Survey.Text(tags.Postcode)));
            Claim(TerritoryTags.OfTown(tags), point);
        }

        if (tags.IsAddress)
        {
            AddAddress(id, tags, point);
            Claim(TerritoryTags.OfAddress(tags), point);
        }
    }

    private void AddSites(OsmId id, OsmTags tags, GeoPoint point, double radiusMetres)
    {
        if (!tags.IsSite)
        {
            return;
        }

        var label = LabelOf(id, tags)
            ?? (Survey.Text(tags["addr:city"]) is { } city ? NoAddress with { City = city } : NoAddress);
        var site = new Site(id.Combined, "", point, label)
        {
            Number = label.Street is "" ? null : Survey.Text(tags.HouseNumber?.Split(';', ',')[0]),
            IsArea = tags.IsArea(2 * radiusMetres),
            RadiusMetres = (float)radiusMetres,
        };
        if (Survey.Text(tags.SiteName) is { } name)
        {
            Survey.Sites.Add(site with { Name = name, AltNames = Names.Others(name, tags.OtherSiteNames) });
        }

        if (Survey.Text(tags.HouseName) is { } house)
        {
            Survey.Sites.Add(site with { Id = site.Id + HouseIdOffset, Name = house, IsHouseName = true });
        }
    }

    private void Claim(Territory territory, GeoPoint point)
    {
        var key = (territory, point.Cell(ClaimCellUnits));
        if (territory != Territory.Unknown && (!TerritoryClaims.TryGetValue(key, out var other) || point.CompareTo(other) < 0))
        {
            TerritoryClaims[key] = point;
        }
    }

    private void AddStreetPoints(OsmId id, OsmTags tags, IEnumerable<GeoPoint> points)
    {
        if (Survey.Text(tags.Name) is not { } name)
        {
            Survey.Skipped.Add("roads with an unusable name");
            return;
        }

        var others = string.Join(SpotLabel.NameSeparator, tags.OtherNames);
        var label = new SpotLabel(name) { AltNames = others is "" ? null : others, Postcode = Survey.Text(tags.Postcode) };
        var territory = TerritoryTags.OfAddress(tags);
        foreach (var point in points)
        {
            Claim(territory, point);
            Survey.Add(label, new(point, Number: null, id.Combined));
        }
    }

    private void AddAddress(OsmId id, OsmTags tags, GeoPoint point)
    {
        var label = LabelOf(id, tags);
        var numbers = tags.HouseNumber?.Split(';', ',').Select(Survey.Text).OfType<string>().ToList() ?? [];
        if (label is not null && numbers.Count > 0)
        {
            numbers.ForEach(number => Survey.Add(label, new(point, number)));

            // Of 402/14 people write the 14.
            if (tags["addr:street"] is not null && Survey.Text(tags["addr:streetnumber"]) is { } own && !numbers.Contains(own))
            {
                Survey.Add(label with { IsSupplement = true }, new(point, own));
            }

            return;
        }

        // A house with a name in place of a number still tells a postcode of its street.
        if (label?.Postcode is not null && tags["addr:street"] is not null)
        {
            Survey.Add(label with { IsSupplement = true }, new(point, Number: null));
        }

        Survey.Skipped.Add("addresses without a street or place", numbers.Count);
        if (Survey.Text(tags["addr:city"]) is { } city)
        {
            CityTags.Add((city, Survey.Text(tags.Postcode), point));
        }
    }
}
