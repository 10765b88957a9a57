using Geocode.Worker.Files.Input;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Osm.Features;
using Geocode.Worker.Reference.Osm.Pbf;
using Geocode.Worker.Reference.Osm.Towns;

namespace Geocode.Worker.Reference.Osm;

/// <summary>
/// Reads an OpenStreetMap extract in four passes, each of which learns what the next must keep: relations name their ways,
/// ways name their nodes, nodes give positions, and the ways are then read again with those.
/// </summary>
internal sealed class OsmExtract
{
    private const string Credit =
        "Data © OpenStreetMap contributors, under the Open Database License (ODbL): https://www.openstreetmap.org/copyright";

    private readonly PbfFile _file;
    private readonly OsmFeatures _features = new();
    private readonly NodeLocations _locations = new();
    private readonly Dictionary<long, (OsmTags Tags, List<(OsmId Id, string Role)> Members)> _areas = [];
    private readonly Dictionary<long, List<GeoPoint[]>?> _memberWays = [];
    private long _nodes, _ways, _relations;

    private OsmExtract(PbfFile file) => _file = file;

    public static Findings Read(InputFile file, ReferenceReading reading)
    {
        var (features, read) = ReadFeatures(file, reading);
        reading.Show("Finding towns");
        return new(file.Name, features.Survey, new OsmTowns(features), read, Credit);
    }

    /// <summary>A method of its own, so that the positions of the nodes are garbage once it returns.</summary>
    private static (OsmFeatures Features, string Read) ReadFeatures(InputFile file, ReferenceReading reading)
    {
        using var stream = file.Seekable();
        var extract = new OsmExtract(new(stream, file.Name, reading));
        extract.ReadRelations();
        extract.ChooseNodes();
        extract.ReadNodes();
        extract.ReadWays();
        extract.AddAreas();
        return (
            extract._features,
            $"Read {extract._nodes:N0} nodes, {extract._ways:N0} ways and {extract._relations:N0} relations from {file.Name}.");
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
        foreach (var (id, nodes, tags) in _file.Read(OsmKinds.Way, "Choosing ways").SelectMany(block => block.Ways))
        {
            _ways++;
            if (tags.IsWanted || _memberWays.ContainsKey(id))
            {
                nodes.ForEach(_locations.Want);
            }
        }
    }

    private void ReadNodes()
    {
        foreach (var block in _file.Read(OsmKinds.Node, "Reading nodes"))
        {
            _nodes += block.Nodes.Count;
            foreach (var (id, point, tags) in block.Nodes)
            {
                _locations.Offer(id, point);
                if (!tags.IsEmpty)
                {
                    _features.AddNode(new(OsmKinds.Node, id), tags, point);
                }
            }
        }
    }

    private void ReadWays()
    {
        foreach (var (id, nodes, tags) in _file.Read(OsmKinds.Way, "Reading ways").SelectMany(block => block.Ways))
        {
            if (_memberWays.ContainsKey(id))
            {
                _memberWays[id] = _locations.Lines(nodes);
            }

            if (!tags.IsWanted)
            {
                continue;
            }

            // An open way with boundary tags is just a stretch of some relation's border.
            var lines = _locations.Lines(nodes);
            if (tags.IsWantedBoundary && lines.Count > 0 && nodes[0] == nodes[^1])
            {
                AddBoundary(new(OsmKinds.Way, id), tags, new(lines), hasAllWays: true);
            }

            _features.AddShape(new(OsmKinds.Way, id), tags, lines);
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
            _features.Boundaries.Add(new(id, tags, outline, IsWhole: hasAllWays && outline.IsClosed));
        }
    }
}
