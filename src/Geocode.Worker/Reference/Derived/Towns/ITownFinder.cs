using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>Says which town a spot belongs to. Thread-safe.</summary>
internal interface ITownFinder
{
    IReadOnlyList<Settlement> All { get; }

    /// <summary>The town of a spot with this label, by its position; null if none is near.</summary>
    Func<GeoPoint, Settlement?> For(SpotLabel label);

    /// <summary>The district that an address names, by the town and the point that it lies in; null if it names none.</summary>
    Func<Settlement, GeoPoint, Settlement?> NamedDistrict(SpotLabel label);

    /// <summary>The postcode of a position, if the data has postcode areas.</summary>
    string? PostcodeAt(GeoPoint point);
}
