using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>Says which town a spot belongs to. Thread-safe.</summary>
internal interface ITownFinder
{
    IReadOnlyList<Settlement> All { get; }

    /// <summary>The town of a spot with this label, by its position; null if none is near.</summary>
    Func<GeoPoint, Settlement?> For(SpotLabel label);

    /// <summary>The district that stands for the town that an address names, by where it lies; null if none does.</summary>
    Func<Settlement, GeoPoint, Settlement?> PostalTown(string named);

    /// <summary>The postcode of a position, if the data has postcode areas.</summary>
    string? PostcodeAt(GeoPoint point);
}
