using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The answer to <see cref="SuggestTowns"/>.</summary>
public sealed record TownsSuggested
{
    /// <summary>The id of the request.</summary>
    public required string RequestId { get; init; }

    /// <summary>The version of the reference data that gave the towns.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>The towns, larger ones first.</summary>
    public IReadOnlyList<TownSuggestion> Towns { get; init; } = [];

    /// <summary><see cref="MatchStatus.Invalid"/> if the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MatchStatus? Status { get; init; }

    /// <summary>Why the request was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }
}
