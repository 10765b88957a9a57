namespace Geocode.Contracts;

/// <summary>
/// Asks for towns that begin like a prefix, on the queue <c>geocode.suggest</c>. The answer is <see cref="TownsSuggested"/>.
/// </summary>
public sealed record SuggestTowns
{
    /// <summary>Any text the sender chooses. Without one the worker makes one.</summary>
    public string? RequestId { get; init; }

    /// <summary>The first letters of a name; one typo is tolerated.</summary>
    public string? Prefix { get; init; }

    /// <summary>How many towns to return at most; null for 10.</summary>
    public int? Limit { get; init; }
}
