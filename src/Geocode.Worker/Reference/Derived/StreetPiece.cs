using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Places;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>A street row with its houses, before it has an id.</summary>
/// <param name="Identity">What its id is made from.</param>
/// <param name="Town">The city or district.</param>
/// <param name="Name">The commonest spelling.</param>
/// <param name="Point">A point on the road; at a house, where the data has no road.</param>
internal sealed record StreetPiece(string Identity, Settlement Town, string Name, GeoPoint Point)
{
    public required string[]? AltNames { get; init; }

    public required string? Postcode { get; init; }

    public required (string Number, GeoPoint Point)[] Houses { get; init; }

    /// <summary>The corners and places that name the street, and lie nearest to this piece of it.</summary>
    public List<Anchor> Anchors { get; } = [];
}
