using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Geocode.Worker.Tests.Reference.Osm;

/// <summary>Draws a small extract, in metres east and north of 50° N, 8° E. Tags are written "key=value|key=value".</summary>
internal sealed class Map(long firstId = 1)
{
    private const double MetresPerDegree = 111_195;

    private static readonly double MetresPerDegreeEast = MetresPerDegree * Math.Cos(double.DegreesToRadians(50));

    private readonly Dictionary<(double, double), long> _corners = [];
    private long _nextId = firstId;

    public List<OsmGeo> Elements { get; } = [];

    /// <summary>A position in whole metres.</summary>
    public static (int X, int Y) Metres(double lat, double lon) =>
        ((int)Math.Round((lon - 8) * MetresPerDegreeEast), (int)Math.Round((lat - 50) * MetresPerDegree));

    /// <summary>A map with one city, Ahausen, from 0 to 10 km both ways.</summary>
    public static Map OfOneCity()
    {
        var map = new Map();
        map.Boundary(8, "name=Ahausen", 0, 0, 10_000, 10_000);
        return map;
    }

    public Node Node(string tags, double x, double y) =>
        Add(new Node { Latitude = 50 + (y / MetresPerDegree), Longitude = 8 + (x / MetresPerDegreeEast) }, tags);

    /// <summary>Ways that pass the same position share the node.</summary>
    public Way Way(string tags, params (double X, double Y)[] points) =>
        Add(new Way { Nodes = [.. points.Select(Corner)] }, tags);

    public Way Rectangle(string tags, double west, double south, double east, double north) =>
        Way(tags, (west, south), (east, south), (east, north), (west, north), (west, south));

    /// <summary>A residential road of 200 m that runs east. More tags may follow the name.</summary>
    public Way Road(string name, double x, double y) => Way($"highway=residential|name={name}", (x, y), (x + 200, y));

    /// <summary>An address node. More tags may follow the number.</summary>
    public Node House(string street, string number, double x, double y) =>
        Node($"addr:street={street}|addr:housenumber={number}", x, y);

    public Relation Relation(string tags, params (string Role, OsmGeo Member)[] members) => Add(
        new Relation { Members = [.. members.Select(m => new RelationMember(m.Member.Id!.Value, m.Role, m.Member.Type))] }, tags);

    /// <summary>A rectangular boundary of two ways that run against each other.</summary>
    public Relation Boundary(int level, string tags, double west, double south, double east, double north) => Boundary(
        level,
        tags,
        ("outer", Way("", (west, south), (east, south), (east, north))),
        ("outer", Way("", (west, south), (west, north), (east, north))));

    public Relation Boundary(int level, string tags, params (string Role, OsmGeo Member)[] members) =>
        Relation($"type=boundary|boundary=administrative|admin_level={level}|{tags}", members);

    /// <summary>A way that relations name, but that is not in the file.</summary>
    public Way WayOutside() => new() { Id = _nextId++ };

    /// <summary>The file as OsmSharp writes it; by default sorted, as extracts are.</summary>
    public byte[] ToPbf(bool compress = true, IEnumerable<OsmGeo>? order = null)
    {
        using var bytes = new MemoryStream();
        var target = new PBFOsmStreamTarget(bytes, compress);
        target.RegisterSource(order ?? Elements.OrderBy(element => element.Type).ThenBy(element => element.Id));
        target.Pull();
        return bytes.ToArray();
    }

    public ReadReference Import() => Import(ToPbf());

    public static ReadReference Import(byte[] pbf)
    {
        using var folder = new ScratchFolder();
        return new(folder.Write("map.osm.pbf", pbf));
    }

    private long Corner((double X, double Y) point) =>
        _corners.TryGetValue(point, out var id) ? id : _corners[point] = Node("", point.X, point.Y).Id!.Value;

    private T Add<T>(T element, string tags)
        where T : OsmGeo
    {
        var pairs = tags.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('=', 2));
        (element.Id, element.Version, element.TimeStamp) = (_nextId++, 1, DateTime.UnixEpoch);
        (element.ChangeSetId, element.UserId, element.UserName) = (1, 1, "");
        element.Tags = new TagsCollection(pairs.Select(pair => new Tag(pair[0], pair[1])));
        Elements.Add(element);
        return element;
    }
}
