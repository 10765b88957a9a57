using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Geocode.Benchmarks.Import;

/// <summary>
/// A generated extract of square cities, mapped to the last house. A street has 320 nodes: its road, 16 buildings with an
/// address, 16 without, and a field. Larger fields add nodes that an import has no use for.
/// </summary>
internal sealed class DrawnCountry(int cities, int extraFieldNodes)
{
    public const int NodesInCity = (StreetsAcross * StreetsAcross * NodesInStreet) + BorderNodes;

    public const int NodesInStreet = RoadNodes + (HousesInStreet * (HouseNodes + ShedNodes)) + FieldNodes;

    private const int StreetsAcross = 10;
    private const int HousesInStreet = 16;
    private const int RoadNodes = 12, HouseNodes = 6, ShedNodes = 4, FieldNodes = 148, BorderNodes = 400;
    private const int CitiesAcross = 100;
    private const double BlockDegrees = 0.005;
    private const double CityDegrees = 0.08;

    private long _nextId;

    /// <summary>Returns the number of nodes.</summary>
    public long Write(string path)
    {
        using var file = File.Create(path);
        var target = new PBFOsmStreamTarget(file, compress: true);

        // An extract lists all nodes first. Drawing it once for each kind of element spares holding it in memory.
        target.RegisterSource(Enum.GetValues<OsmGeoType>().SelectMany(kind => Draw().Where(element => element.Type == kind)));
        target.Pull();
        return (long)cities * (NodesInCity + (StreetsAcross * StreetsAcross * extraFieldNodes));
    }

    private IEnumerable<OsmGeo> Draw()
    {
        _nextId = 1;
        for (var city = 0; city < cities; city++)
        {
            foreach (var element in DrawCity(city))
            {
                yield return element;
            }
        }
    }

    private List<OsmGeo> DrawCity(int city)
    {
        var (elements, random) = (new List<OsmGeo>(), new Random(city));
        var (lat, lon) = (45 + (city / CitiesAcross * CityDegrees), 5 + (city % CitiesAcross * CityDegrees));
        var (name, postcode) = ($"City {city}", $"{10_000 + city}");
        var border = Ring(lat, lon, CityDegrees / 2, BorderNodes);
        Add(
            new Relation { Members = [new(border.Id!.Value, "outer", OsmGeoType.Way)] },
            [new("type", "boundary"), new("boundary", "administrative"), new("admin_level", "8"), new("name", name)]);
        for (var block = 0; block < StreetsAcross * StreetsAcross; block++)
        {
            var south = lat + (((block / StreetsAcross) - (StreetsAcross / 2)) * BlockDegrees);
            var west = lon + (((block % StreetsAcross) - (StreetsAcross / 2)) * BlockDegrees);

            // Half the names are found in every city, and half in one.
            var street = block % 2 == 0 ? $"Common Street {block}" : $"Own Street {city}-{block}";
            var road = Enumerable.Range(0, RoadNodes).Select(i => Node(south, west + (i * BlockDegrees / RoadNodes)));
            Add(new Way { Nodes = [.. road] }, [new("highway", "residential"), new("name", street)]);
            for (var house = 0; house < HousesInStreet; house++)
            {
                var east = west + (house * BlockDegrees / HousesInStreet);
                Ring(
                    south + 0.0002, east, 0.00006, HouseNodes, new("building", "yes"), new("addr:street", street),
                    new("addr:housenumber", $"{house + 1}"), new("addr:postcode", postcode), new("addr:city", name));
                Ring(south + 0.0004, east, 0.00003, ShedNodes, new Tag("building", "shed"));
            }

            Ring(south + 0.002, west + 0.002, 0.001, FieldNodes + extraFieldNodes, new Tag("landuse", "farmland"));
        }

        return elements;

        Way Ring(double north, double east, double radius, int corners, params Tag[] tags)
        {
            var angles = Enumerable.Range(0, corners).Select(i => Math.SinCos(Math.Tau * i / corners));
            long[] nodes = [.. angles.Select(angle => Node(north + (radius * angle.Sin), east + (radius * angle.Cos)))];
            return Add(new Way { Nodes = [.. nodes, nodes[0]] }, tags);
        }

        long Node(double north, double east) =>
            Add(new Node { Latitude = north + (random.NextDouble() / 1e5), Longitude = east }, []).Id!.Value;

        T Add<T>(T element, Tag[] tags)
            where T : OsmGeo
        {
            (element.Id, element.Tags) = (_nextId++, new TagsCollection(tags));
            (element.Version, element.TimeStamp) = (1, DateTime.UnixEpoch);
            (element.ChangeSetId, element.UserId, element.UserName) = (1, 1, "");
            elements.Add(element);
            return element;
        }
    }
}
