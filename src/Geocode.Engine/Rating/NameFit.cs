namespace Geocode.Engine.Rating;

/// <summary>What sets a text apart from a name.</summary>
[Flags]
internal enum Differences : ushort
{
    None = 0,
    Spelling = 1,

    /// <summary>A title, link or initial is missing, or a word is shortened in a way that no language file lists.</summary>
    Shortened = 1 << 1,
    NoType = 1 << 2,
    Swapped = 1 << 3,
    OtherType = 1 << 4,
    OtherLink = 1 << 5,

    /// <summary>The name has a word such as "north" or "old" more.</summary>
    NoContrast = 1 << 6,

    /// <summary>The name has a word more before its last, as a person's given name is.</summary>
    NoFirstWord = 1 << 7,
    NoLastWord = 1 << 8,
    AddedType = 1 << 9,

    /// <summary>The text has a link, a title or an initial more.</summary>
    AddedLink = 1 << 10,

    AddedContrast = 1 << 11,

    /// <summary>Any other word is added or is another one.</summary>
    OtherWord = 1 << 12,

    /// <summary>The text lacks a word of the name.</summary>
    Incomplete = NoContrast | NoFirstWord | NoLastWord,

    /// <summary>A word that may matter is missing, added or another one.</summary>
    Words = Incomplete | OtherType | OtherLink | AddedType | AddedLink | AddedContrast | OtherWord,
}

/// <summary>How well a text fits a name.</summary>
internal readonly record struct NameFit(float Cost, Differences Differences)
{
    public bool IsExact => Differences == Differences.None;

    public static NameFit operator +(NameFit a, NameFit b) => new(a.Cost + b.Cost, a.Differences | b.Differences);

    public static NameFit OfSpelling(float cost) =>
        new(cost, cost <= SpellingCost.Same ? Differences.None : Differences.Spelling);

    public bool Has(Differences any) => (Differences & any) != 0;
}
