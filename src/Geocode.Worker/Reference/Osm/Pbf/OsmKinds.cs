namespace Geocode.Worker.Reference.Osm.Pbf;

/// <summary>The kinds of OpenStreetMap element.</summary>
[Flags]
internal enum OsmKinds
{
    None = 0,
    Node = 1,
    Way = 2,
    Relation = 4,
}
