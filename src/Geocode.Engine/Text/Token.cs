namespace Geocode.Engine.Text;

/// <summary>The field of an address that a token was written in.</summary>
internal enum Field : byte
{
    Text,
    Street,
    Number,
    Postcode,
    Town,
}

/// <summary>What stands between a token and the one before it.</summary>
[Flags]
internal enum Separator : ushort
{
    None = 0,
    Space = 1,
    Hyphen = 2,
    Dot = 4,
    Slash = 8,
    Bracket = 16,
    Comma = 32,
    Field = 64,
    Other = 128,
    Hash = 256,

    /// <summary>A sign for "and" or "at". It counts as <see cref="Other"/> too.</summary>
    And = 512,

    /// <summary>The separators between the parts of an address.</summary>
    Part = Comma | Field,

    /// <summary>The separators that set a word apart from its neighbour.</summary>
    Aside = Part | Slash | Bracket,
}

/// <summary>A run of letters or a run of digits.</summary>
internal struct Token
{
    /// <summary>The token's characters in the repaired text of its field.</summary>
    public int TextStart, TextEnd;

    /// <summary>The token's symbols in the form of its <see cref="TokenList"/>.</summary>
    public int Start, Length;

    /// <summary>Which of the texts that were added it is from. Both lines of a street are of one field.</summary>
    public byte Source;

    public Field Field;
    public Separator Before;
    public bool IsNumber;
    public bool HasDot;

    public readonly bool Follows(Separator separators) => (Before & separators) != 0;
}
