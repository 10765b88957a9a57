namespace Geocode.Engine;

/// <summary>A row of the reference: a city, or a district of one.</summary>
/// <param name="Id">Unique among the towns; ids need not be dense.</param>
/// <param name="Name">The name that results show.</param>
/// <param name="Lat">The WGS84 latitude of the centre.</param>
/// <param name="Lon">The WGS84 longitude of the centre.</param>
public readonly record struct Town(long Id, string Name, double Lat, double Lon)
{
    /// <summary>For a district, the id of its city; null for a city.</summary>
    public long? CityId { get; init; }

    /// <summary>Other names that match as well as <see cref="Name"/>.</summary>
    public IReadOnlyList<string>? AltNames { get; init; }

    /// <summary>A city's country, as an ISO 3166 code or by name. Its districts inherit it, as they do the next two.</summary>
    public string? Country { get; init; }

    /// <summary>A city's state or province, by name or code. A <c>|</c> parts other names from the first.</summary>
    public string? Region { get; init; }

    /// <summary>A city's county. A <c>|</c> parts other names from the first.</summary>
    public string? County { get; init; }
}
