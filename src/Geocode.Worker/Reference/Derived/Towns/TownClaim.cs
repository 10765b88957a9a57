using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>Addresses that say the same of their town.</summary>
internal sealed record TownClaim(string Name, string? Postcode, Territory Territory, IEnumerable<GeoPoint> Points);
