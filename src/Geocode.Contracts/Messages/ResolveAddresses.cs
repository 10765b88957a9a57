namespace Geocode.Contracts;

/// <summary>
/// Asks for many addresses, on the queue <c>geocode.resolve-batch</c>. The answer is <see cref="AddressesResolved"/>.
/// </summary>
public sealed record ResolveAddresses
{
    /// <summary>Any text the sender chooses; it keys the stored results. Without one the worker makes one.</summary>
    public string? RequestId { get; init; }

    /// <summary>Up to 1,000 addresses.</summary>
    public IReadOnlyList<AddressItem> Items { get; init; } = [];

    /// <summary>How many candidates to return at most for each address; null for the default.</summary>
    public int? MaxCandidates { get; init; }

    /// <summary>Whether each result replaces a row that is stored under the same ids. Otherwise the first row stays.</summary>
    public bool Replace { get; init; }
}
