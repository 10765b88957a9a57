namespace Geocode.Contracts;

/// <summary>
/// Asks what an unfinished text may become, on the queue <c>geocode.complete</c>. The answer is <see cref="AddressCompleted"/>.
/// </summary>
public sealed record CompleteAddress
{
    /// <summary>Any text the sender chooses. Without one the worker makes one.</summary>
    public string? RequestId { get; init; }

    /// <summary>What has been typed so far, in any order. Each word may be cut short, and may have a typo.</summary>
    public string? Text { get; init; }

    /// <summary>Of two that fit equally, the nearer to this position comes first; without it, the larger.</summary>
    public LatLon? Near { get; init; }

    /// <summary>How many candidates to return at most; null for 10.</summary>
    public int? Limit { get; init; }
}
