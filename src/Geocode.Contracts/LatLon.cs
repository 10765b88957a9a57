namespace Geocode.Contracts;

/// <summary>A position. One that lacks either number is refused.</summary>
public sealed record LatLon
{
    /// <summary>The WGS84 latitude.</summary>
    public double? Lat { get; init; }

    /// <summary>The WGS84 longitude.</summary>
    public double? Lon { get; init; }
}
