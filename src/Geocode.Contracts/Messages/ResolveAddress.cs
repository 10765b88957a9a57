namespace Geocode.Contracts;

/// <summary>Asks for one address, on the queue <c>geocode.resolve</c>. The answer is <see cref="AddressResolved"/>.</summary>
public sealed record ResolveAddress
{
    /// <summary>Any text the sender chooses; it keys the stored result. Without one the worker makes one.</summary>
    public string? RequestId { get; init; }

    /// <summary>The address as it was written.</summary>
    public Address? Address { get; init; }

    /// <summary>How many candidates to return at most; null for the default.</summary>
    public int? MaxCandidates { get; init; }

    /// <summary>Whether the result replaces a row that is stored under the same id. Otherwise the first row stays.</summary>
    public bool Replace { get; init; }
}
