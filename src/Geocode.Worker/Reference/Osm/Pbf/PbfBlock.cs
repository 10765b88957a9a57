using System.Runtime.InteropServices;
using System.Text;
using Geocode.Worker.Geometry;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Geocode.Worker.Reference.Osm.Pbf;

/// <summary>The elements of one block of a PBF file. Untagged nodes, the bulk of a file, cost no object each.</summary>
internal sealed class PbfBlock
{
    private const long NanodegreesPerUnit = 100;

    private readonly PrimitiveBlock _block;
    private readonly string[] _strings;

    public PbfBlock(ReadOnlyMemory<byte> data, bool hasLocationsOnWays)
    {
        // OsmSharp's way has no room for the locations, so they take a second reading.
        var located = hasLocationsOnWays
            ? Serializer.Deserialize<LocatedBlock>(data).Groups.SelectMany(group => group.Ways).ToList()
            : null;
        _block = Serializer.Deserialize<PrimitiveBlock>(data);
        _strings = [.. _block.stringtable?.s.Select(Encoding.UTF8.GetString) ?? []];
        foreach (var group in _block.primitivegroup)
        {
            Nodes.AddRange(group.nodes.Select(node => (node.id, Point(node.lat, node.lon), Tags(node.keys, node.vals))));
            AddDense(group.dense ?? new());
            group.ways.ForEach(way =>
                Ways.Add((way.id, Accumulate(way.refs), Points(located?[Ways.Count], way.refs.Count), Tags(way.keys, way.vals))));
            Relations.AddRange(group.relations.Select(each => (each.id, Members(each), Tags(each.keys, each.vals))));
        }
    }

    /// <summary>Stands for the position of a node that is not in the file.</summary>
    public static GeoPoint Missing { get; } = new(int.MinValue, int.MinValue);

    public List<(long Id, GeoPoint Point, OsmTags Tags)> Nodes { get; } = [];

    /// <summary>A way has its points only in a file with <c>LocationsOnWays</c>, which may lack the nodes themselves.</summary>
    public List<(long Id, List<long> Nodes, GeoPoint[]? Points, OsmTags Tags)> Ways { get; } = [];

    public List<(long Id, List<(OsmId Id, string Role)> Members, OsmTags Tags)> Relations { get; } = [];

    /// <summary>What a block holds, found without decoding its elements.</summary>
    public static OsmKinds Kinds(ReadOnlyMemory<byte> data) => Serializer.Deserialize<Contents>(data).Groups.Aggregate(
        OsmKinds.None,
        (kinds, group) => kinds
            | ((group.Node ?? group.Dense) is null ? OsmKinds.None : OsmKinds.Node)
            | (group.Way is null ? OsmKinds.None : OsmKinds.Way)
            | (group.Relation is null ? OsmKinds.None : OsmKinds.Relation));

    /// <summary>The format stores each number as the difference from the one before.</summary>
    private static List<long> Accumulate(List<long> differences)
    {
        var values = CollectionsMarshal.AsSpan(differences);
        for (var i = 1; i < values.Length; i++)
        {
            values[i] += values[i - 1];
        }

        return differences;
    }

    private void AddDense(DenseNodes dense)
    {
        var (ids, lats, lons) = (Accumulate(dense.id), Accumulate(dense.lat), Accumulate(dense.lon));
        Nodes.EnsureCapacity(Nodes.Count + ids.Count);

        // Each node's keys and values end in a zero. A block without any tags may leave the list out.
        var next = 0;
        var tags = new List<string>();
        for (var i = 0; i < ids.Count; i++, next++)
        {
            tags.Clear();
            while (next < dense.keys_vals.Count && dense.keys_vals[next] != 0)
            {
                tags.Add(_strings[dense.keys_vals[next++]]);
                tags.Add(_strings[dense.keys_vals[next++]]);
            }

            Nodes.Add((ids[i], Point(lats[i], lons[i]), new(tags.ToArray())));
        }
    }

    private GeoPoint[]? Points(LocatedWay? way, int count) => way is null || way.Lats.Count != count || way.Lons.Count != count
        ? null
        : [.. Accumulate(way.Lats).Zip(Accumulate(way.Lons), (lat, lon) => OnEarth(lat, lon) ?? Missing)];

    private GeoPoint Point(long lat, long lon) =>
        OnEarth(lat, lon) ?? throw new InvalidDataException("A node lies outside the range of latitudes and longitudes.");

    private GeoPoint? OnEarth(long lat, long lon)
    {
        var north = (_block.lat_offset + (_block.granularity * lat)) / NanodegreesPerUnit;
        var east = (_block.lon_offset + (_block.granularity * lon)) / NanodegreesPerUnit;
        return Math.Abs(north) <= 90 * GeoPoint.UnitsPerDegree && Math.Abs(east) <= 180 * GeoPoint.UnitsPerDegree
            ? new((int)north, (int)east)
            : null;
    }

    private OsmTags Tags(List<uint> keys, List<uint> values)
    {
        var tags = new string[2 * keys.Count];
        for (var i = 0; i < keys.Count; i++)
        {
            (tags[2 * i], tags[(2 * i) + 1]) = (_strings[keys[i]], _strings[values[i]]);
        }

        return new(tags);
    }

    private List<(OsmId, string)> Members(Relation relation) =>
    [
        .. Accumulate(relation.memids).Select((id, i) =>
            (new OsmId((OsmKinds)(1 << (int)relation.types[i]), id), _strings[relation.roles_sid[i]])),
    ];

    [ProtoContract]
    private sealed class Contents
    {
        [ProtoMember(2)]
        public List<GroupContents> Groups { get; } = [];
    }

    [ProtoContract]
    private sealed class GroupContents
    {
        [ProtoMember(1)]
        public Unread? Node { get; set; }

        [ProtoMember(2)]
        public Unread? Dense { get; set; }

        [ProtoMember(3)]
        public Unread? Way { get; set; }

        [ProtoMember(4)]
        public Unread? Relation { get; set; }
    }

    [ProtoContract]
    private sealed class Unread;

    [ProtoContract]
    private sealed class LocatedBlock
    {
        [ProtoMember(2)]
        public List<LocatedGroup> Groups { get; } = [];
    }

    [ProtoContract]
    private sealed class LocatedGroup
    {
        [ProtoMember(3)]
        public List<LocatedWay> Ways { get; } = [];
    }

    [ProtoContract]
    private sealed class LocatedWay
    {
        [ProtoMember(9, DataFormat = DataFormat.ZigZag, IsPacked = true)]
        public List<long> Lats { get; } = [];

        [ProtoMember(10, DataFormat = DataFormat.ZigZag, IsPacked = true)]
        public List<long> Lons { get; } = [];
    }
}
