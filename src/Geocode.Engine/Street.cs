namespace Geocode.Engine;

/// <summary>A row of the reference: the piece of a street that lies in one town and one postcode.</summary>
/// <param name="Id">Unique among the streets; ids need not be dense.</param>
/// <param name="TownId">The city or district that the piece lies in.</param>
/// <param name="Name">The name that results show.</param>
/// <param name="Lat">The WGS84 latitude of a point on the piece.</param>
/// <param name="Lon">The WGS84 longitude of that point.</param>
public readonly record struct Street(long Id, long TownId, string Name, double Lat, double Lon)
{
    /// <summary>The postcode of the piece, if known.</summary>
    public string? Postcode { get; init; }

    /// <summary>Other names that match as well as <see cref="Name"/>.</summary>
    public IReadOnlyList<string>? AltNames { get; init; }
}
