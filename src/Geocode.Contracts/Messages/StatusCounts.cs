namespace Geocode.Contracts;

/// <summary>How many rows have each <see cref="MatchStatus"/>.</summary>
public sealed record StatusCounts
{
    /// <summary>Rows that one street fits.</summary>
    public long Matched { get; init; }

    /// <summary>Rows with a best street that a person should look at.</summary>
    public long Uncertain { get; init; }

    /// <summary>Rows that several places fit equally.</summary>
    public long Ambiguous { get; init; }

    /// <summary>Rows of which only the town or the postcode was found.</summary>
    public long Partial { get; init; }

    /// <summary>Rows that nothing fits.</summary>
    public long Unmatched { get; init; }

    /// <summary>Rows whose address is empty, malformed or past a limit.</summary>
    public long Invalid { get; init; }
}
