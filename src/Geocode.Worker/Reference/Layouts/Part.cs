namespace Geocode.Worker.Reference.Layouts;

/// <summary>What a column of address points may hold. The pieces of a street's name and of a number are in their order.</summary>
internal enum Part
{
    /// <summary>The whole name. Where it is filled, its pieces are not needed.</summary>
    FullStreet,
    StreetPremodifier,
    StreetPredirection,
    StreetPretype,
    StreetPreposition,
    Street,
    StreetType,
    StreetPostdirection,
    StreetPostmodifier,

    /// <summary>What stands for the street where houses are numbered without one.</summary>
    Hamlet,

    /// <summary>The whole number. Where it is filled, its pieces are not needed.</summary>
    FullNumber,
    NumberPrefix,
    Number,
    Letter,
    Addition,
    RangeMark,
    LastNumber,
    LastLetter,

    /// <summary>Street and number in one cell.</summary>
    Line,
    Postcode,

    /// <summary>The first column that is filled names the city, and the others name a district of it.</summary>
    City,
    Suburb,
    County,
    Region,
    Country,
    Lat,
    Lon,
    X,
    Y,

    /// <summary>Both coordinates in one cell.</summary>
    Point,
    Epsg,
    UtmZone,
}
