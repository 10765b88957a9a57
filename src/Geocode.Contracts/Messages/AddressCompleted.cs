using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The answer to <see cref="CompleteAddress"/>.</summary>
public sealed record AddressCompleted
{
    /// <summary>The id of the request.</summary>
    public required string RequestId { get; init; }

    /// <summary>The version of the reference data that gave the candidates.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>What the text may become, the likeliest first. They are for a person to choose from: none is a match.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary><see cref="MatchStatus.Invalid"/> if the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MatchStatus? Status { get; init; }

    /// <summary>Why the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }
}
