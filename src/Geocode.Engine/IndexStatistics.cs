namespace Geocode.Engine;

/// <summary>The size of an index.</summary>
public sealed record IndexStatistics
{
    /// <summary>The number of cities and districts.</summary>
    public int Towns { get; init; }

    /// <summary>The number of street pieces.</summary>
    public int Streets { get; init; }

    /// <summary>The number of house numbers.</summary>
    public int Houses { get; init; }

    /// <summary>The bytes that the index's arrays hold.</summary>
    public long Bytes { get; init; }
}
