namespace Geocode.Engine.Languages;

/// <summary>What the language files say a word can be. Any word can also be part of a name.</summary>
[Flags]
internal enum WordKind
{
    None = 0,
    StreetType = 1 << 0,
    Title = 1 << 1,
    Link = 1 << 2,
    TownTitle = 1 << 3,
    TownMarker = 1 << 4,
    Near = 1 << 5,
    NumberMarker = 1 << 6,
    NumberSuffix = 1 << 7,
    NumberRange = 1 << 8,
    Unit = 1 << 9,
    Clutter = 1 << 10,
    Company = 1 << 11,
    CareOf = 1 << 12,
    PostBox = 1 << 13,
    Locker = 1 << 14,
    Placeholder = 1 << 15,
    AreaMarker = 1 << 16,
    Floor = 1 << 17,

    /// <summary>The first word of an entry that has several.</summary>
    StartsPhrase = 1 << 18,

    /// <summary>A word that tells a street from its sibling, such as "north" or "upper".</summary>
    Contrast = 1 << 19,

    /// <summary>A number in words, such as "five" or "fifth".</summary>
    Numeral = 1 << 20,
    OrdinalEnding = 1 << 21,

    /// <summary>What stands before the number of a numbered route.</summary>
    Route = 1 << 22,
    Block = 1 << 23,

    /// <summary>What stands between the two streets of a corner, or before them.</summary>
    Corner = 1 << 24,
}

internal static class WordKinds
{
    public static bool IsAny(this WordKind kind, WordKind wanted) => (kind & wanted) != 0;
}
