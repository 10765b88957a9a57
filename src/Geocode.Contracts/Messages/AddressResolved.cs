namespace Geocode.Contracts;

/// <summary>The answer to <see cref="ResolveAddress"/>.</summary>
public sealed record AddressResolved
{
    /// <summary>The id of the request.</summary>
    public required string RequestId { get; init; }

    /// <summary>The version of the reference data that gave the result.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>The outcome.</summary>
    public required GeocodeResult Result { get; init; }

    /// <summary>True if the row that is stored under this id is for another address, and so does not hold this result.</summary>
    public bool Conflict { get; init; }
}
