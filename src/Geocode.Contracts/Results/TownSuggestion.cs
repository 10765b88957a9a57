namespace Geocode.Contracts;

/// <summary>A town whose name begins like a typed prefix.</summary>
public sealed record TownSuggestion
{
    /// <summary>The reference id of the city or district.</summary>
    public long TownId { get; init; }

    /// <summary>The name, as the reference spells it.</summary>
    public required string Name { get; init; }

    /// <summary>For a district, its city.</summary>
    public string? City { get; init; }

    /// <summary>For a name that is not unique, a larger town close by.</summary>
    public string? Near { get; init; }

    /// <summary>The commonest postcode of the town, where the reference has one.</summary>
    public string? Postcode { get; init; }

    /// <summary>The WGS84 latitude.</summary>
    public double Lat { get; init; }

    /// <summary>The WGS84 longitude.</summary>
    public double Lon { get; init; }

    /// <summary>The state or province, where the reference has one.</summary>
    public string? Region { get; init; }

    /// <summary>The ISO 3166 alpha-2 code of the country, where the reference has one.</summary>
    public string? Country { get; init; }
}
