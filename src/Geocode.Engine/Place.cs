namespace Geocode.Engine;

/// <summary>A row of the reference: named premises or a site, such as a shop, a station or a retail park.</summary>
/// <param name="Id">Unique among the places; ids need not be dense.</param>
/// <param name="TownId">The city or district that it lies in.</param>
/// <param name="Name">The name that results show.</param>
/// <param name="Lat">The WGS84 latitude.</param>
/// <param name="Lon">The WGS84 longitude.</param>
public readonly record struct Place(long Id, long TownId, string Name, double Lat, double Lon)
{
    /// <summary>The piece of street of its address, if known. Otherwise results name the nearest.</summary>
    public long? StreetId { get; init; }

    /// <summary>Its house number, if known.</summary>
    public string? Number { get; init; }

    /// <summary>Other names that match as well as <see cref="Name"/>.</summary>
    public IReadOnlyList<string>? AltNames { get; init; }

    /// <summary>It is more than one building, so its position is no better than a street's.</summary>
    public bool IsArea { get; init; }
}
