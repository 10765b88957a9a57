using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>What a position stands for. Finer values compare greater.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Precision>))]
public enum Precision
{
    /// <summary>The centre of the town.</summary>
    [JsonStringEnumMemberName("town")]
    Town,

    /// <summary>The centre of the postcode.</summary>
    [JsonStringEnumMemberName("postcode")]
    Postcode,

    /// <summary>A point on the street.</summary>
    [JsonStringEnumMemberName("street")]
    Street,

    /// <summary>A point estimated from neighbouring house numbers.</summary>
    [JsonStringEnumMemberName("interpolated")]
    Interpolated,

    /// <summary>The stored position of the house number.</summary>
    [JsonStringEnumMemberName("house")]
    House,
}
