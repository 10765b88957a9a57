using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The verdict on an address. Only <see cref="Matched"/> is safe to use unseen.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<MatchStatus>))]
public enum MatchStatus
{
    /// <summary>The input is empty, malformed or past a limit.</summary>
    [JsonStringEnumMemberName("invalid")]
    Invalid,

    /// <summary>Nothing fits.</summary>
    [JsonStringEnumMemberName("unmatched")]
    Unmatched,

    /// <summary>Only the town or the postcode was found.</summary>
    [JsonStringEnumMemberName("partial")]
    Partial,

    /// <summary>Several distinct places fit equally; the candidates say which.</summary>
    [JsonStringEnumMemberName("ambiguous")]
    Ambiguous,

    /// <summary>There is a best street, but a person should look.</summary>
    [JsonStringEnumMemberName("uncertain")]
    Uncertain,

    /// <summary>One street fits, and it is safe to use unseen.</summary>
    [JsonStringEnumMemberName("matched")]
    Matched,
}
