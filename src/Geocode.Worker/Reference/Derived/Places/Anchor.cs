using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Places;

/// <summary>A point that names a street. Once streets are assembled, it learns which row that is.</summary>
internal sealed class Anchor(string streetKey, GeoPoint point)
{
    public string StreetKey => streetKey;

    public GeoPoint Point => point;

    /// <summary>Null if no street of that name is near.</summary>
    public (long Id, long TownId)? Street { get; set; }
}
