namespace Geocode.Engine.Lookups.Completion;

/// <summary>What makes one completion less likely than another, roughly in nats. The cheapest is offered first.</summary>
internal static class Prices
{
    public const float Impossible = float.PositiveInfinity;

    public const float Typo = 4.5f;

    /// <summary>The word at the end of the text is not finished yet; an earlier one was cut short; a filler was.</summary>
    public const float Unfinished = 1, CutShort = 1.5f, FillerCutShort = 0.2f;

    /// <summary>A word of the name was passed over; a filler was.</summary>
    public const float Skipped = 2.5f, FillerSkipped = 0.5f;

    /// <summary>A word of the name is still to come, and each letter that is.</summary>
    public const float WordToCome = 0.1f, LetterToCome = 0.01f;

    public const float OutOfOrder = 2.5f;

    /// <summary>A word or number of the text plays no part.</summary>
    public const float Unused = 4;

    /// <summary>The name is not the one that the answer shows.</summary>
    public const float OtherName = 0.1f;

    /// <summary>Stored numbers begin with the one typed; the piece has others only; it has none.</summary>
    public const float NumberBegun = 0.5f, NumberMissing = 1, NumberUntold = 1.1f;

    /// <summary>A number that could be a postcode is read as a house's; so is a letter that could begin a word.</summary>
    public const float NumberLikePostcode = 2, LooseLetter = 1;

    /// <summary>Breaks the tie between the pieces of one street in favour of the middle one.</summary>
    public const float OuterPiece = 0.0001f;

    /// <summary>A place is meant rather than a street or a town.</summary>
    public const float Place = 0.5f;

    /// <summary>A completion that costs so much more than the best is not offered.</summary>
    public const float Hopeless = 7;

    /// <summary>With this lead over the next one, a street is clear, and its house numbers are offered.</summary>
    public const float ClearLead = 2;
}
