namespace Geocode.Worker.Validation.Rows;

/// <summary>What a person has decided about a row.</summary>
internal enum Decided
{
    /// <summary>The engine's suggestion is right.</summary>
    Accepted,

    /// <summary>Another street or house of the reference is meant.</summary>
    Picked,

    /// <summary>The person gave the position.</summary>
    Positioned,

    /// <summary>The row is to be left as it is.</summary>
    Dismissed,

    /// <summary>Of results only: the street that was decided on has left the reference, so the row is open again.</summary>
    Lapsed,
}
