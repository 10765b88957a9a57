using Geocode.Worker.Files.Input;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Osm.Features;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm;

/// <summary>
/// Reads an OpenStreetMap extract in four passes, each of which learns what the next must keep: relations name their ways,
/// ways name their nodes, nodes give positions, and the ways are then read again with those.
/// </summary>
internal sealed class OsmExtract
{
    public const string Credit =
        "Data © OpenStreetMap contributors, under the Open Database License (ODbL): https://www.openstreetmap.org/copyright";

    private readonly PbfFile _file;
    private readonly OsmFeatures _features;
    private readonly NodeLocations _locations = new();
    private readonly SharedNodes _junctions = new();
    private readonly Dictionary<long, (OsmTags Tags, List<(OsmId Id, string Role)> Members)> _areas = [];
    private readonly Dictionary<long, List<GeoPoint[]>?> _memberWays = [];
    private readonly Dictionary<long, OsmTags?> _interpolationNodes = [];
    private long _nodes, _ways, _relations;

    private OsmExtract(PbfFile file, OsmFeatures features) => (_file, _features) = (file, features);

    /// <summary>Adds to <paramref name="features"/>, and returns a sentence on how much was read.</summary>
    public static string Read(InputFile file, OsmFeatures features, ReferenceReading reading)
    {
        using var stream = file.Seekable();
        var extract = new OsmExtract(new(stream, file.Name, reading), features);
        extract.ReadRelations();
        extract.ChooseNodes();
        extract.ReadNodes();
        extract.ReadWays();
        extract.AddAreas();
        features.StreetRelations.Clear();
        return $"Read {extract._nodes:N0} nodes, {extract._ways:N0} ways and {extract._relations:N0} relations from {file.Name}.";
    }

    private static bool IsOutline((OsmId Id, string Role) member) =>
        member is { Id.Kind: OsmKinds.Way, Role: "outer" or "inner" or "" or "exclave" or "enclave" or "outline" };

    private void ReadRelations()
    {
        var relations = _file.Read(OsmKinds.Relation, "Reading relations").SelectMany(block => block.Relations);
        foreach (var (id, members, tags) in relations)
        {
            _relations++;
            if (tags["type"] is "associatedStreet" or "street")
            {
                members.FindAll(member => member.Role is "house" or "address")
                    .ForEach(house => _features.StreetRelations[house.Id] = tags);
            }
            else if (tags["type"] is "multipolygon" or "boundary" or "building" && tags.IsWanted)
            {
                _areas[id] = (tags, members.FindAll(IsOutline));
                _areas[id].Members.ForEach(member => _memberWays[member.Id.Number] = null);
            }
        }
    }

    private void ChooseNodes()
    {
        foreach (var (id, nodes, points, tags) in _file.Read(OsmKinds.Way, "Choosing ways").SelectMany(block => block.Ways))
        {
            _ways++;
            if (points is null && (tags.IsWanted || _memberWays.ContainsKey(id)))
            {
                nodes.ForEach(_locations.Want);
            }

            if (tags.IsRoad || tags.IsRoundabout)
            {
                nodes.ForEach(_junctions.Add);
            }

            if (tags.IsInterpolation)
            {
                nodes.ForEach(node => _interpolationNodes[node] = null);
            }
        }

        _junctions.Seal();
    }

    private void ReadNodes()
    {
        foreach (var block in _file.Read(OsmKinds.Node, "Reading nodes"))
        {
            _nodes += block.Nodes.Count;
            foreach (var (id, point, tags) in block.Nodes)
            {
                _locations.Offer(id, point);
                if (!tags.IsEmpty && _interpolationNodes.ContainsKey(id))
                {
                    _interpolationNodes[id] = tags;
                }

                if (!tags.IsEmpty && !(_interpolationNodes.ContainsKey(id) && AddressLine.OwesStreet(tags)))
                {
                    _features.AddNode(new(OsmKinds.Node, id), tags, point);
                }
            }
        }
    }

    private void ReadWays()
    {
        foreach (var (id, nodes, own, tags) in _file.Read(OsmKinds.Way, "Reading ways").SelectMany(block => block.Ways))
        {
            if (!tags.IsWanted && !_memberWays.ContainsKey(id))
            {
                continue;
            }

            var points = own ?? _locations.Find(nodes);
            var lines = NodeLocations.Lines(points);
            if (_memberWays.ContainsKey(id))
            {
                _memberWays[id] = lines;
            }

            if (tags.IsInterpolation)
            {
                var nodeTags = nodes.ConvertAll(_interpolationNodes.GetValueOrDefault);
                AddressLine.Add(_features, new(OsmKinds.Way, id), tags, points, nodeTags);
            }

            if (!tags.IsWanted || tags.IsInterpolation)
            {
                continue;
            }

            // An open way with boundary tags is just a stretch of some relation's border.
            if (tags.IsWantedBoundary && lines.Count > 0 && nodes[0] == nodes[^1])
            {
                AddBoundary(new(OsmKinds.Way, id), tags, new(lines), hasAllWays: true);
            }

            _features.AddShape(new(OsmKinds.Way, id), tags, lines);
            AddJunctions(tags, nodes, points, lines);
        }
    }

    /// <summary>Roads meet where they share a node. A bridge shares none with the road below.</summary>
    private void AddJunctions(OsmTags tags, List<long> nodes, GeoPoint[] points, List<GeoPoint[]> lines)
    {
        if (tags.IsRoundabout)
        {
            lines.ForEach(_features.Survey.Junctions.AddRingPart);
        }

        if (tags.IsRoad && _features.Survey.Text(tags.Name) is { } name)
        {
            foreach (var (node, point) in nodes.Zip(points))
            {
                if (point != PbfBlock.Missing && _junctions.Contains(node))
                {
                    _features.Survey.Junctions.AddTouch(name, point);
                }
            }
        }
    }

    private void AddAreas()
    {
        foreach (var (id, (tags, members)) in _areas)
        {
            var ways = members.Select(member => member.Id.Number).Distinct().Select(way => _memberWays[way] ?? []).ToList();
            var lines = ways.SelectMany(way => way).ToList();
            if (!tags.IsWantedBoundary)
            {
                _features.AddShape(new(OsmKinds.Relation, id), tags, lines);
            }
            else if (lines.Count > 0)
            {
                AddBoundary(new(OsmKinds.Relation, id), tags, new(lines), hasAllWays: ways.TrueForAll(way => way.Count > 0));
            }
        }
    }

    private void AddBoundary(OsmId id, OsmTags tags, Outline outline, bool hasAllWays)
    {
        // With a way missing, the rings that are left may all be holes.
        if (!outline.Box.IsNull)
        {
            _features.AddBoundary(new(id, tags, outline, IsWhole: hasAllWays && outline.IsClosed));
        }
    }
}
