namespace Geocode.Contracts;

/// <summary>The outcome for one address of a batch.</summary>
public sealed record ResolvedItem
{
    /// <summary>The id of the item.</summary>
    public required string Id { get; init; }

    /// <summary>The outcome.</summary>
    public required GeocodeResult Result { get; init; }
}
