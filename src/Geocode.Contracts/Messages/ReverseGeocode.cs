namespace Geocode.Contracts;

/// <summary>
/// Asks for the address of a position, on the queue <c>geocode.reverse</c>. The answer is <see cref="PositionResolved"/>.
/// </summary>
public sealed record ReverseGeocode
{
    /// <summary>Any text the sender chooses. Without one the worker makes one.</summary>
    public string? RequestId { get; init; }

    /// <summary>The WGS84 latitude. A request without it is refused.</summary>
    public double? Lat { get; init; }

    /// <summary>The WGS84 longitude. A request without it is refused.</summary>
    public double? Lon { get; init; }

    /// <summary>How far to look; null for 1,000.</summary>
    public double? RadiusMetres { get; init; }

    /// <summary>How many candidates to return at most; null for 1.</summary>
    public int? Limit { get; init; }
}
