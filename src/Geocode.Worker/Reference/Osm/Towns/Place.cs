namespace Geocode.Worker.Reference;

/// <summary>The centre of a settlement, from a place node or area.</summary>
internal sealed record Place(OsmId Id, string Name, string[] AltNames, PlaceKind Kind, GeoPoint Point, string? Postcode)
{
    public string Key { get; } = Names.Key(Name);

    /// <summary>A city has many postcodes, whatever its node says.</summary>
    public string? PostcodeOfAll => Kind == PlaceKind.City ? null : Postcode;

    /// <summary>Gives a town that a boundary stands for its centre and further names.</summary>
    public void Describe(Settlement town)
    {
        town.Center ??= Point;
        town.Postcode ??= PostcodeOfAll;
        town.AltNames.AddRange([Name, .. AltNames]);
    }
}
