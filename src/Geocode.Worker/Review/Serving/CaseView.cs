using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Report;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Review.Serving;

/// <summary>A case as the page gets it. Its first row stands for all.</summary>
internal sealed class CaseView(Case shown, Geocoder geocoder, SourceOptions source)
{
    /// <summary>Each has a digit as its key.</summary>
    private const int MostOffers = 9;

    private readonly RowResult _first = shown.Rows[0].Result;

    public MatchStatus Status => _first.KeptResult.Status;

    public string Reason => Cause.ReasonOf(_first);

    public int? FarMetres => _first.FarMetres;

    public Address Address => _first.Input;

    public WrittenAddress Written => WrittenAddress.Of(_first);

    public bool IsScattered => OpenRows.IsScattered(_first);

    public int GroupRows => shown.GroupRows;

    public Gap? Gap => shown.Gap;

    public List<Row> Rows { get; } = shown.Rows.ConvertAll(one => new Row(
        one.Row.Label,
        Comparison.LineOf(one.Row.Address),
        new(one.Row.Key, one.Result.Revision, CaseId.Of(one.Result).Stamp, one.Row.Coordinates)));

    /// <summary>The stored suggestion, which is what accepting writes, and then what else the index finds today.</summary>
    public List<Offer> Offers { get; } = OffersFor(shown.Rows[0].Result, geocoder, source);

    private static List<Offer> OffersFor(RowResult row, Geocoder geocoder, SourceOptions source)
    {
        var (stored, number) = (row.KeptResult, WrittenAddress.Of(row).Number);
        var offers = new List<Offer>();
        var found = geocoder.Resolve(row.Input, MostOffers).Candidates;
        bool IsStored(Candidate other) =>
            (other.StreetId, other.Street, other.Place, other.CrossStreet)
                == (stored.StreetId, stored.Street, stored.Place, stored.CrossStreet)
            && ((stored.StreetId is not null && !Ruling.IsSpot(stored))
                || new Coordinates(other.Lat, other.Lon) == stored.Coordinates);

        if (stored.Precision is not null)
        {
            offers.Add(new(stored, row.Input, source)
            {
                IsSuggestion = true,
                Near = found.FirstOrDefault(IsStored)?.Near,
                Confidence = (stored.Street ?? stored.Place) is null ? null : stored.Confidence,
            });
        }

        foreach (var other in found.Where(other => !IsStored(other)).Take(MostOffers - offers.Count))
        {
            offers.Add(new(Offer.PlaceOf(other, number, geocoder), row.Input, source)
            {
                Near = other.Near,
                Confidence = (other.Street ?? other.Place) is null ? null : other.Confidence,
            });
        }

        return offers;
    }

    internal sealed record Row(string? Label, string Line, Ticket Ticket);
}

/// <summary>What the page has shown of a row. It comes back with the decision, which is refused if the row has changed.</summary>
internal sealed record Ticket(string Key, int Revision, uint? Stamp = null, Coordinates? Held = null);
