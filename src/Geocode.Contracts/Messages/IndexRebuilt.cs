namespace Geocode.Contracts;

/// <summary>Says which index a worker serves after it has tried to rebuild.</summary>
public sealed record IndexRebuilt
{
    /// <summary>The worker, as <c>geocode status</c> names it.</summary>
    public required string Worker { get; init; }

    /// <summary>The version of the reference data that the worker now serves.</summary>
    public long ReferenceVersion { get; init; }

    /// <summary>The number of cities and districts in the index.</summary>
    public int Towns { get; init; }

    /// <summary>The number of street pieces in the index.</summary>
    public int Streets { get; init; }

    /// <summary>The number of house numbers in the index.</summary>
    public int Houses { get; init; }

    /// <summary>How long the index took to load and build.</summary>
    public double Seconds { get; init; }

    /// <summary>Why the rebuild failed, so that the worker still serves its old index; null after a success.</summary>
    public string? Error { get; init; }
}
