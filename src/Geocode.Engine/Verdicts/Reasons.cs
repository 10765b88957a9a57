using Geocode.Contracts;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine.Verdicts;

/// <summary>The reasons of results, beside those that the signs and the vetoes give.</summary>
internal static class Reasons
{
    public static readonly Reason Exact = new("exact", "Street and town match.");
    public static readonly Reason ExactWithPostcode = new("exact-by-postcode", "Street and postcode match.");
    public static readonly Reason ExactInOnlyCity =
        new("exact-in-only-city", "The street matches, and the reference has just one city.");
    public static readonly Reason StreetCorrected =
        new("street-corrected", "The street matches after a correction of its spelling.");
    public static readonly Reason TownCorrected =
        new("town-corrected", "The street matches, and the town does after a correction of its spelling.");
    public static readonly Reason BothCorrected =
        new("both-corrected", "Street and town match after a correction of their spelling.");
    public static readonly Reason OtherName =
        new("street-replaced", "The street matches, though the address shortens its name or differs in a word.");
    public static readonly Reason PostcodeReplaced =
        new("postcode-replaced", "Street and town match, but the street has another postcode.");
    public static readonly Reason OtherDistrict =
        new("district-replaced", "The street lies in the same city, but in another district.");
    public static readonly Reason InNextTown =
        new("town-replaced", "The house lies just across the border of the town that is given.");

    public static readonly Reason CloseSecond = new("close-second", "Another street fits nearly as well.");
    public static readonly Reason HouseMissing =
        new("house-missing", "The street has no such house, and the reference is set to be complete.");

    public static readonly Reason SeveralTowns =
        new("several-towns", "Several towns have a street that fits; a postcode would tell which is meant.");
    public static readonly Reason SeveralInCity =
        new("several-in-city", "The city has several streets of this name; a postcode or district would tell which is meant.");
    public static readonly Reason SeveralStreets = new("several-streets", "Several streets of the city fit equally well.");

    public static readonly Reason Corner = new("corner", "The two streets meet here.");
    public static readonly Reason SeveralCorners = new("several-corners", "Streets of these two names meet more than once.");
    public static readonly Reason NoCorner =
        new("no-corner", "The address reads like a corner, but the reference has no such one.");
    public static readonly Reason Place = new("place", "The address names this place.");
    public static readonly Reason SeveralPlaces = new("several-places", "Several places have this name.");

    public static readonly Reason OnlyTown = new("only-town", "Only a town or a postcode is given, and no street.");
    public static readonly Reason StreetElsewhere =
        new("street-elsewhere", "The town has no such street, though other towns do.");
    public static readonly Reason UnknownStreet = new("street-missing", "The town was found, but no street in it fits.");
    public static readonly Reason OnlyPostcode = new("only-postcode", "The postcode was found, but no town and street fit.");
    public static readonly Reason NoStreetAtPostcode = new("no-street-at-postcode", "No street of the postcode's town fits.");
    public static readonly Reason PostBox = new("post-box", "This is a PO box, which has no street.");
    public static readonly Reason Locker =
        new("parcel-locker", "This is a parcel locker or a pickup point, which has no street.");

    public static readonly Reason Foreign =
        new("foreign-country", "The address is in a country that the reference does not cover.");
    public static readonly Reason UnknownTown = new("town-missing", "No town of this name is known.");
    public static readonly Reason TownContradicted =
        new("town-elsewhere", "No town of this name lies where the postcode or the region says.");
    public static readonly Reason NothingFits = new("nothing-fits", "Neither a town nor a street fits.");

    public static readonly Reason Empty = new("empty", "The address is empty.");
    public static readonly Reason Placeholder = new("placeholder", "The address holds only placeholders, such as \"unknown\".");
    public static readonly Reason TooLong =
        new("too-long", $"A field is longer than the limit of {AddressLimits.FieldLength} characters.");
    public static readonly Reason TooManyTokens =
        new("too-many-words", $"The address has more than the limit of {AddressLimits.Tokens} words and numbers.");
    public static readonly Reason BadMaxCandidates =
        new("bad-max-candidates", $"maxCandidates must be from 1 to the limit of {AddressLimits.Candidates}.");

    /// <summary>The codes of addresses that have no word to spare for a name, or are not delivered to one.</summary>
    public static readonly string?[] NameNoPlace = [OnlyTown.Code, PostBox.Code, Locker.Code, Foreign.Code];

    public static GeocodeResult For(this Reason reason, MatchStatus status, IReadOnlyList<Candidate>? candidates = null) =>
        new() { Status = status, Reason = reason.Sentence, ReasonCode = reason.Code, Candidates = candidates ?? [] };
}
