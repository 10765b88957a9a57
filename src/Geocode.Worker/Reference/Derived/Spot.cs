using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived;

/// <summary>A house, or a point on a street.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Number">The house number; null for a point that is no house.</param>
/// <param name="Road">The id of the road or square that the point lies on; the lower, the older.</param>
internal readonly record struct Spot(GeoPoint Point, string? Number, long Road = Spot.NoRoad)
{
    public const long NoRoad = long.MaxValue;

    public bool IsOnRoad => Road != NoRoad;
}
