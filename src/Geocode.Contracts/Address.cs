namespace Geocode.Contracts;

/// <summary>An address as somebody wrote it: one line in <see cref="Text"/>, or any of the separate fields.</summary>
public sealed record Address
{
    /// <summary>The whole address in one line, its parts in any order.</summary>
    public string? Text { get; init; }

    /// <summary>The street, with or without the house number.</summary>
    public string? Street { get; init; }

    /// <summary>The house number, such as <c>12</c>, <c>12a</c> or <c>12-14</c>.</summary>
    public string? Number { get; init; }

    /// <summary>The postcode. It counts as evidence and never excludes a street.</summary>
    public string? Postcode { get; init; }

    /// <summary>The city, the district, or both.</summary>
    public string? Town { get; init; }

    /// <summary>A second line. Either line may hold the street, the number, a unit or a firm.</summary>
    public string? Street2 { get; init; }

    /// <summary>The state, province or county, by name or code, such as <c>Bayern</c> or <c>CA</c>.</summary>
    public string? Region { get; init; }

    /// <summary>The country, as an ISO 3166 alpha-2 or alpha-3 code, or by name.</summary>
    public string? Country { get; init; }
}
