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

    /// <summary>The state, province or county.</summary>
    public ComponentMatch Region { get; init; }

    /// <summary>The country.</summary>
    public ComponentMatch Country { get; init; }
}
