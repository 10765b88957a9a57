using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The answer to <see cref="ReverseGeocode"/>.</summary>
public sealed record PositionResolved
{
    /// <summary>The id of the request.</summary>
    public required string RequestId { get; init; }

    /// <summary>The version of the reference data that gave the candidates.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>The houses within the radius, or else the streets, or else the towns; the nearest first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary><see cref="MatchStatus.Invalid"/> if the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MatchStatus? Status { get; init; }

    /// <summary>Why the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }
}
