using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>How a validation run ended.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ValidationOutcome>))]
public enum ValidationOutcome
{
    /// <summary>No run began: the request was malformed or named no known source.</summary>
    [JsonStringEnumMemberName("invalid")]
    Invalid,

    /// <summary>An error ended the run, such as a missing column or privilege.</summary>
    [JsonStringEnumMemberName("failed")]
    Failed,

    /// <summary>The run stopped itself, because too many rows would have lost their match.</summary>
    [JsonStringEnumMemberName("stopped")]
    Stopped,

    /// <summary>The run went through the whole source.</summary>
    [JsonStringEnumMemberName("completed")]
    Completed,
}
