using Geocode.Engine.Rating;

namespace Geocode.Engine.Search;

/// <summary>What in an address points to a town.</summary>
internal enum TownEvidence : byte
{
    Name,

    /// <summary>The names of both a district and its city.</summary>
    NameAndCity,

    /// <summary>The address names no town. The postcode does, or the reference has just one.</summary>
    Implied,

    /// <summary>The postcode, against the name of another town.</summary>
    Overruling,

    /// <summary>The address names the town next door, as the post often does, and this one has the house.</summary>
    Neighbour,

    /// <summary>The same, where the postcode is this town's and not the other's, as after a merger.</summary>
    PostalNeighbour,

    /// <summary>The same, where the street itself goes on in the town that is named.</summary>
    AlongTheStreet,

    /// <summary>Nothing does: the street was looked for everywhere.</summary>
    None,
}

/// <summary>A town that a reading may mean.</summary>
internal struct TownHit
{
    public int Town;

    /// <summary>The way to write the town that was hit, among all of the reference; -1 if no name was.</summary>
    public int Name;

    /// <summary>Until <see cref="IsPriced"/>, it lacks the cost of the typos.</summary>
    public NameFit Fit;

    public byte Edits;
    public byte Variant;
    public bool IsPriced;
    public TownEvidence Evidence;

    public readonly bool IsAcrossABorder =>
        Evidence is TownEvidence.Neighbour or TownEvidence.PostalNeighbour or TownEvidence.AlongTheStreet;

    public readonly float LeastCost => IsPriced ? Fit.Cost : Fit.Cost + (Edits * Costs.TypicalEdit);

    public static TownHit Unnamed(int town, TownEvidence evidence, float cost = 0) =>
        new() { Town = town, Name = -1, Fit = new(cost, Differences.None), IsPriced = true, Evidence = evidence };
}
