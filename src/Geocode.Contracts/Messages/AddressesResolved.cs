using System.Text.Json.Serialization;

namespace Geocode.Contracts;

/// <summary>The answer to <see cref="ResolveAddresses"/>.</summary>
public sealed record AddressesResolved
{
    /// <summary>The id of the request.</summary>
    public required string RequestId { get; init; }

    /// <summary>The version of the reference data that gave all the results.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>One outcome for each item, in the order of the request.</summary>
    public IReadOnlyList<ResolvedItem> Items { get; init; } = [];

    /// <summary><see cref="MatchStatus.Invalid"/> if the batch as a whole was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MatchStatus? Status { get; init; }

    /// <summary>Why the batch was refused; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }

    /// <summary>True if any item has a <see cref="ResolvedItem.Conflict"/>.</summary>
    public bool Conflict { get; init; }
}
