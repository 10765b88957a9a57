using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>The centre of a settlement, from a place node or area.</summary>
internal sealed record TownCentre(OsmId Id, string Name, string[] AltNames, SettlementKind Kind, GeoPoint Point, string? Postcode)
{
    public string Key { get; } = Names.Key(Name);

    /// <summary>A city has many postcodes, whatever its node says.</summary>
    public string? PostcodeOfAll => Kind == SettlementKind.City ? null : Postcode;

    /// <summary>Gives a town that a boundary stands for its centre and further names.</summary>
    public void Describe(Settlement town)
    {
        town.Center ??= Point;
        town.Postcode ??= PostcodeOfAll;
        town.AltNames.AddRange([Name, .. AltNames]);
    }
}
