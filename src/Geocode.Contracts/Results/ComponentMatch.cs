using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>How one part of the input relates to the same part of a candidate.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ComponentMatch>))]
public enum ComponentMatch
{
    /// <summary>Neither the input nor the candidate has this part.</summary>
    [JsonStringEnumMemberName("absent")]
    Absent,

    /// <summary>The same, apart from case, accents, spacing and abbreviations.</summary>
    [JsonStringEnumMemberName("exact")]
    Exact,

    /// <summary>The same value, with its spelling mended.</summary>
    [JsonStringEnumMemberName("corrected")]
    Corrected,

    /// <summary>The candidate has another value than the input.</summary>
    [JsonStringEnumMemberName("replaced")]
    Replaced,

    /// <summary>Not given; taken from the reference.</summary>
    [JsonStringEnumMemberName("inferred")]
    Inferred,

    /// <summary>Given, but the reference cannot tell whether it is right.</summary>
    [JsonStringEnumMemberName("unverified")]
    Unverified,
}
