namespace Geocode.Contracts;

/// <summary>How each part of the input relates to a candidate.</summary>
public sealed record Components
{
    /// <summary>The street name.</summary>
    public ComponentMatch Street { get; init; }

    /// <summary>The house number.</summary>
    public ComponentMatch Number { get; init; }

    /// <summary>The postcode.</summary>
    public ComponentMatch Postcode { get; init; }

    /// <summary>The city or district.</summary>
    public ComponentMatch Town { get; init; }
}
