using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived.Places;

/// <summary>A named place as it is mapped, perhaps one of several times.</summary>
/// <param name="Id">Made from the id of its element.</param>
/// <param name="Name">Its own name, or that of the house that it is in.</param>
/// <param name="Point">Its middle.</param>
/// <param name="Label">What it says of its address. The street is empty if it names none.</param>
internal sealed record Site(long Id, string Name, GeoPoint Point, SpotLabel Label)
{
    public string[]? AltNames { get; init; }

    public string? Number { get; init; }

    /// <summary>Whether it is more than one building.</summary>
    public bool IsArea { get; init; }

    /// <summary>How far it reaches from its middle; 0 for a node.</summary>
    public float RadiusMetres { get; init; }

    /// <summary>Whether the name is that of a house, which all its tenants may carry, each with their own number.</summary>
    public bool IsHouseName { get; init; }
}
