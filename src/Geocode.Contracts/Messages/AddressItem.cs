namespace Geocode.Contracts;

/// <summary>One address of a batch.</summary>
public sealed record AddressItem
{
    /// <summary>Unique within the batch. Without one the item is known by its position, counted from 0.</summary>
    public string? Id { get; init; }

    /// <summary>The address as it was written.</summary>
    public Address? Address { get; init; }
}
