namespace Geocode.Engine.Rating;

/// <summary>
/// How unlikely each departure from a clean address is, in nats: a cost of <c>c</c> makes an explanation
/// e<sup>c</sup> times less likely. Costs add up, so readings, typos, towns and rivals all compare in one currency.
/// Single letters are priced by <see cref="SpellingCost"/>.
/// </summary>
internal static class Costs
{
    public const float Impossible = 1000;

    // Names. Those below 2.5 only order the candidates: they are too small to settle an ambiguity.
    public const float Expanded = 0.05f;
    public const float AltName = 0.3f;
    public const float District = 0.7f;
    public const float KnownAbbreviation = 0.3f;
    public const float Initial = 1.5f;
    public const float Contraction = 2.5f;
    public const float CutOff = 5;
    public const float OtherStreetType = 6.5f;
    public const float OtherLink = 5;
    public const float WordsSwapped = 3;

    // Words of a name that the address leaves out.
    public const float MissingQualifier = 0.5f;
    public const float MissingTitle = 2.5f;
    public const float MissingLink = 3;
    public const float MissingStreetType = 4.5f;
    public const float MissingContrast = 4;
    public const float MissingLastTownWord = 3.5f;
    public const float MissingWord = 6;

    // Words of the address that the name lacks.
    public const float ExtraFiller = 5;
    public const float ExtraWord = 25;

    // The street lies in the city, but outside the district that was named.
    public const float OutsideDistrict = 3.2f;

    // The house lies across the border of the town that was named.
    public const float NeighbouringTown = 3.5f;

    // Regions, counties and countries.
    public const float PossibleArea = 0.3f;
    public const float OtherArea = 14;

    // Postcodes.
    public const float OtherPostcodeOfCity = 4;
    public const float PostcodeNextDoor = 3;
    public const float MistypedPostcode = 7;
    public const float WrongPostcode = 12;
    public const float UntoldPostcode = 3;
    public const float PieceWithoutPostcode = 1;

    // Readings.
    public const float WrongField = 2.5f;
    public const float AcrossComma = 4;
    public const float CutCompound = 3;
    public const float CutTown = 1;
    public const float NameInClutter = 5;
    public const float NumberLast = 0.1f;
    public const float NumberFirst = 0.3f;
    public const float NumberAcrossComma = 1;
    public const float NumberApart = 3;
    public const float NumberAsName = 4.5f;
    public const float PostcodeAsNumber = 12.5f;
    public const float NumberAsPostcode = 8;
    public const float TownInAFirm = 6;
    public const float DroppedLabel = 0.3f;
    public const float DroppedClutter = 2;
    public const float DroppedNumber = 3.5f;
    public const float DroppedWords = 2.5f;
    public const float DroppedFromStreet = 3;
    public const float DroppedStreetType = 3;
    public const float OnlyPostcode = 1;
    public const float TownOverruled = 11;
    public const float NoTown = 3;
    public const float NoStreet = 5;
    public const float Hamlet = 1;

    // Rivals: the address is not in the reference.
    public const float MissingPair = 2;
    public const float LeastMissingPair = 3;
    public const float NewStreet = 3;
    public const float NewTown = 4;
    public const float PostcodeOfNewTown = 9;

    /// <summary>A misspelled street that is more than this worse than the rival is not offered.</summary>
    public const float Offer = 0.7f;

    /// <summary>The same without typos, as with another street type: a person can tell at a glance whether it is meant.</summary>
    public const float OfferWithoutTypos = 3;

    /// <summary>A match this good ends the search, since any typo would cost more.</summary>
    public const float Settled = 2.4f;

    /// <summary>What an edit of a key costs at least, nearly always. It turns a budget into a search radius.</summary>
    public const float TypicalEdit = 4.5f;

    /// <summary>What an edit costs on average. The widest lookups run only if the budget pays for edits of this kind.</summary>
    public const float AverageEdit = 6.8f;

    /// <summary>A typo and a departure of another kind, such as a missing word, can together explain almost anything.</summary>
    public const float TwoKinds = 5;

    /// <summary>Explanations closer than this are equally good for a person.</summary>
    public const float Tie = 2.3f;

    /// <summary>Candidates this much worse than the best are too unlikely to look for.</summary>
    public const float Margin = 4.4f;
}
