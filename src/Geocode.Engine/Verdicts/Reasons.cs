namespace Geocode.Engine.Verdicts;

/// <summary>The reasons that results give. None quotes the input, so they can be logged, counted and translated.</summary>
internal static class Reasons
{
    public const string Exact = "Street and town match.";
    public const string ExactWithPostcode = "Street and postcode match.";
    public const string ExactInOnlyCity = "The street matches, and the reference has just one city.";
    public const string StreetCorrected = "The street matches after a correction of its spelling.";
    public const string TownCorrected = "The street matches, and the town does after a correction of its spelling.";
    public const string BothCorrected = "Street and town match after a correction of their spelling.";
    public const string PostcodeReplaced = "Street and town match, but the street has another postcode.";
    public const string OtherDistrict = "The street lies in the same city, but in another district.";

    public const string NoTown = "No town or known postcode is given; only one place has a street of this name.";
    public const string WordBesideStreet = "A word beside the street's name is unexplained, so another street may be meant.";
    public const string WordBesideTown = "A word beside the town's name is unexplained, so another town may be meant.";
    public const string OtherWords = "The nearest street differs by a whole word, such as its type.";
    public const string OtherWordInTown = "The nearest town differs by a whole word.";
    public const string OtherNumberOrLetter = "The nearest street differs in a number or a single letter.";
    public const string StreetExistsElsewhere =
        "The town has a similar street, but other towns have one spelled exactly as given.";
    public const string TownExistsElsewhere =
        "The street is in a town with a similar name, not in the one spelled exactly as given.";
    public const string TownAgainstPostcode = "The postcode has this street, but it belongs to another town than the one given.";
    public const string TooManyCorrections = "The nearest street needs too many corrections to be sure of it.";
    public const string TooVague = "The address is misspelled and can be read in too many ways to try them all.";
    public const string TwoStreets = "The address names two streets of the town.";
    public const string OddPostcode = "The postcode has a form that the reference lacks, so a namesake abroad may be meant.";
    public const string SpellingAndPostcode = "The nearest street is spelled differently and has another postcode too.";
    public const string TwoNumbers = "The street's field and the number's field give different house numbers.";
    public const string TownFieldUnused = "The street was found elsewhere than in the town that the town's field names.";
    public const string WordInPlaceOfTown = "An unexplained word stands in the place of the town, and may be the town meant.";
    public const string StreetTypeUnused = "A type of street is among the unused words, so they may be the street meant.";
    public const string PostcodeElsewhere =
        "The reference lacks the postcode, so a town of a like name outside the reference may be meant.";
    public const string CloseSecond = "Another street fits nearly as well.";
    public const string MayBeMissing = "A similar street exists, but the address may well be one that the reference lacks.";

    public const string SeveralTowns = "Several towns have a street that fits; a postcode would tell which is meant.";
    public const string SeveralInCity =
        "The city has several streets of this name; a postcode or district would tell which is meant.";
    public const string SeveralStreets = "Several streets of the city fit equally well.";

    public const string OnlyTown = "Only a town or a postcode is given, and no street.";
    public const string StreetElsewhere = "The town has no such street, though other towns do.";
    public const string UnknownStreet = "The town was found, but no street in it fits.";
    public const string OnlyPostcode = "The postcode was found, but no town and street fit.";
    public const string NoStreetAtPostcode = "No street of the postcode's town fits.";
    public const string PostBox = "This is a PO box, which has no street.";
    public const string Locker = "This is a parcel locker or a pickup point, which has no street.";

    public const string Foreign = "The address is in a country that the reference does not cover.";
    public const string UnknownTown = "No town of this name is known.";
    public const string NothingFits = "Neither a town nor a street fits.";

    public const string Empty = "The address is empty.";
    public const string Placeholder = "The address holds only placeholders, such as \"unknown\".";

    public static readonly string TooLong = $"A field is longer than the limit of {AddressLimits.FieldLength} characters.";
    public static readonly string TooManyTokens =
        $"The address has more than the limit of {AddressLimits.Tokens} words and numbers.";
    public static readonly string BadMaxCandidates = $"maxCandidates must be from 1 to the limit of {AddressLimits.Candidates}.";
}
