using System.Text.Json.Serialization;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Report;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Review.Serving;

/// <summary>A place that a clerk can choose, beside the address as written.</summary>
internal sealed class Offer(KeptResult place, Address written, SourceOptions source)
{
    public Comparison Lines { get; } = Comparison.Of(written, place);

    /// <summary>What choosing it orders; null for a place that is too coarse to be written, and only shows on the map.</summary>
    public Verb? Verb => !Ruling.IsFineEnough(source, place.Precision) ? null
        : IsSuggestion ? Deciding.Verb.Accept
        : IsSpot ? Deciding.Verb.Position
        : StreetId is null ? null
        : Deciding.Verb.Pick;

    public bool IsSuggestion { get; init; }

    /// <summary>A named place or a corner. No street and number lead to it, so choosing it sets its position.</summary>
    public bool IsSpot => Ruling.IsSpot(place);

    /// <summary>A house that the clerk has asked for, in place of the row's own.</summary>
    public string? OtherNumber { get; init; }

    /// <summary>A larger town close by, which tells namesakes apart.</summary>
    public string? Near { get; init; }

    /// <summary>JavaScript's numbers are too short for an id.</summary>
    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public long? StreetId => place.StreetId;

    public string? Street => place.Street;

    public string? District => place.District;

    public string? City => place.City;

    public double? Lat => place.Coordinates.Lat;

    public double? Lon => place.Coordinates.Lon;

    public Precision? Precision => place.Precision;

    public double? Confidence { get; init; }

    /// <summary>Where choosing the candidate would put a row with this house number.</summary>
    public static KeptResult PlaceOf(Candidate candidate, string? number, Geocoder geocoder)
    {
        var picked = candidate is { StreetId: { } id, Place: null, CrossStreet: null } ? geocoder.FindStreet(id, number) : null;
        return KeptResult.Of(new() { Reason = "", Candidates = [picked ?? candidate] });
    }
}
