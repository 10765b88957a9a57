using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>A place that an address may mean, spelled as the reference spells it.</summary>
public sealed record Candidate
{
    /// <summary>The reference id of the street; null in a partial result.</summary>
    public long? StreetId { get; init; }

    /// <summary>The reference id of the city or district.</summary>
    public long TownId { get; init; }

    /// <summary>The street name; null in a partial result.</summary>
    public string? Street { get; init; }

    /// <summary>The house number in normal form, such as <c>12a</c>.</summary>
    public string? Number { get; init; }

    /// <summary>The postcode, where the reference has one.</summary>
    public string? Postcode { get; init; }

    /// <summary>The district, where the place lies in one.</summary>
    public string? District { get; init; }

    /// <summary>The city.</summary>
    public required string City { get; init; }

    /// <summary>The WGS84 latitude.</summary>
    public double Lat { get; init; }

    /// <summary>The WGS84 longitude.</summary>
    public double Lon { get; init; }

    /// <summary>What the position stands for.</summary>
    public Precision Precision { get; init; }

    /// <summary>How well the words of the input and of the names cover each other, from 0 to 1.</summary>
    public double Rating { get; init; }

    /// <summary>The estimated probability that this candidate is the one meant.</summary>
    public double Confidence { get; init; }

    /// <summary>How each part of the input relates to this candidate.</summary>
    public required Components Components { get; init; }

    /// <summary>The words of the input that played no part; null if all did.</summary>
    public string? UnusedText { get; init; }

    /// <summary>For a town whose name is not unique, a larger town close by.</summary>
    public string? Near { get; init; }

    /// <summary>The flat, suite or floor, as it was given.</summary>
    public string? Unit { get; init; }

    /// <summary>The state or province, where the reference has one.</summary>
    public string? Region { get; init; }

    /// <summary>The ISO 3166 alpha-2 code of the country, where the reference has one.</summary>
    public string? Country { get; init; }

    /// <summary>The name of the named place that was found. Its street is that of its address, or else the nearest.</summary>
    public string? Place { get; init; }

    /// <summary>For a corner, the second street.</summary>
    public string? CrossStreet { get; init; }

    /// <summary>In the answer to <see cref="ReverseGeocode"/>, how far it lies from the position asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DistanceMetres { get; init; }
}
