namespace Geocode.Contracts;

/// <summary>The outcome for one address of a batch.</summary>
public sealed record ResolvedItem
{
    /// <summary>The id of the item.</summary>
    public required string Id { get; init; }

    /// <summary>The outcome.</summary>
    public required GeocodeResult Result { get; init; }

    /// <summary>True if the row that is stored for this item is for another address, and so does not hold this result.</summary>
    public bool Conflict { get; init; }
}
