namespace Geocode.Worker.Reference.Osm.Pbf;

/// <summary>Names an element. Nodes, ways and relations are numbered separately.</summary>
internal readonly record struct OsmId(OsmKinds Kind, long Number)
{
    /// <summary>One number for all kinds: the element's own, followed by 1 for a node, 2 for a way or 3 for a relation.</summary>
    public long Combined => (Number * 10) + (Kind == OsmKinds.Relation ? 3 : (int)Kind);
}
