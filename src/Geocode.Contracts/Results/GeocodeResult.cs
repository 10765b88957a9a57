using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The outcome for one address.</summary>
public sealed record GeocodeResult
{
    /// <summary>The verdict.</summary>
    public MatchStatus Status { get; init; }

    /// <summary>Why, in a sentence for a person. It never quotes the input, so it can be logged and counted.</summary>
    public required string Reason { get; init; }

    /// <summary>The places that fit, best first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary>A stable word for <see cref="Reason"/>, such as <c>street-missing</c>. Later versions may add codes.</summary>
    public string? ReasonCode { get; init; }

    /// <summary>The names of the filled members of a JSON address that played no part; null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? IgnoredFields { get; init; }
}
