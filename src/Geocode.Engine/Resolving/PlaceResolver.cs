using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>
/// Looks for a named place in an address that has led to no house: on its street if it gives one, else in its town.
/// </summary>
internal sealed class PlaceResolver(SearchIndex index, Standard standard)
{
    /// <summary>A place this close to the point of a street may be addressed by that street.</summary>
    private const double OnTheStreetKilometres = 0.4;

    /// <summary>A doubtful place must not move a street that is sure.</summary>
    private const double LeastOnAStreet = 0.5;

    private readonly Inquiry _place = new(index.Places!.Names, standard);

    /// <summary>Null if the address names no place, or its street says more.</summary>
    /// <param name="address">The address.</param>
    /// <param name="street">Its search as a street address.</param>
    public GeocodeResult? Resolve(Address address, Inquiry street)
    {
        var asStreet = street.Result;
        if (!street.OffersAStreet)
        {
            return Reasons.NameNoPlace.Contains(asStreet.ReasonCode) || !Find(address) ? null : InTheTown();
        }

        var (reading, isSure) = (street[0].Reading, asStreet.Status == MatchStatus.Matched || street[0].Street.IsExact);
        var hasMoreWords = !(reading.Unused - street.Query.Numbers).IsEmpty;
        if ((isSure && !hasMoreWords)
            || (asStreet.Candidates[0].Precision != Precision.Street && (isSure || street[0].House.IsStored)))
        {
            return null;
        }

        Address WithoutStreet() => street.Query.With(street.Query.All - reading.Street!.Tokens - reading.Number, address);
        return hasMoreWords && Find(WithoutStreet()) && OnTheStreet(street) is { } premises ? premises
            : !Find(address) ? null
            : isSure ? OnTheStreet(street)
            : _place.Result.Candidates.Sum(place => place.Confidence) > asStreet.Candidates[0].Confidence ? InTheTown()
            : null;
    }

    public string Explain() => $"As a named place\n{_place.Explain()}";

    // Stations and shops are named after towns, and an address that names a town means the town.
    private bool Find(Address address)
    {
        _place.Ask(address);
        return _place.OffersAStreet && !_place[0].Reading.Street!.IsTownName;
    }

    private GeocodeResult InTheTown()
    {
        var result = _place.Result;
        Candidate[] places = [.. result.Candidates.Select(place => index.AsPlace(place))];
        return result.Status switch
        {
            MatchStatus.Matched => Reasons.Place.For(MatchStatus.Matched, places),
            MatchStatus.Ambiguous => Reasons.SeveralPlaces.For(MatchStatus.Ambiguous, places),
            _ => result with { Candidates = places },
        };
    }

    /// <summary>The place stands for a house number, if just one of its name is on a street that was found.</summary>
    private GeocodeResult? OnTheStreet(Inquiry street)
    {
        if (_place.Judge.Veto is not null)
        {
            return null;
        }

        IReadOnlyList<Candidate> streets = street.Result.Candidates, places = _place.Result.Candidates;
        var pairs = Enumerable.Range(0, places.Count)
            .Select(i => (Place: i, Piece: index.StreetOfPlace(places[i])))
            .Select(pair => (pair.Place, Street: Enumerable.Range(0, streets.Count)
                .FirstOrDefault(j => IsOn(pair.Place, pair.Piece, street[j].Piece), -1)))
            .Where(pair => pair.Street >= 0).ToList();
        if (pairs is not [var (i, j)])
        {
            return null;
        }

        // The street has chosen among the branches of a chain, so all of them speak for the name.
        var ofName = places.Where(place => place.Street == places[i].Street).Sum(place => place.Confidence);
        var (found, onStreet) = (index.AsPlace(places[i], street[j].Piece), streets[j]);
        var isOwnStreet = index.Places![places[i].StreetId!.Value].Piece is >= 0 and var own
            && index.Streets[own].Middle == index.Streets[street[j].Piece].Middle;
        var number = isOwnStreet ? found.Number : null;
        if (ofName < LeastOnAStreet || (onStreet.Number is not null && number is not null && number != onStreet.Number))
        {
            return null;
        }

        var confidence =
            street.Judge.Veto is null ? 1 - ((1 - onStreet.Confidence) * (1 - Math.Min(1, ofName))) : onStreet.Confidence;
        Candidate[] candidates =
        [
            onStreet with
            {
                Place = found.Place,
                Number = onStreet.Number ?? number,
                Lat = found.Lat,
                Lon = found.Lon,
                Precision = found.Precision,
                Confidence = Math.Round(confidence, CandidateWriter.Digits),
                UnusedText = found.UnusedText,
                Components = onStreet.Components with
                {
                    Number = onStreet.Number is null && number is not null ? ComponentMatch.Inferred : onStreet.Components.Number,
                },
            },
        ];
        return confidence >= standard.MinConfidence && street.Judge.Veto is null
            ? Reasons.Place.For(MatchStatus.Matched, candidates)
            : street.Result.Status == MatchStatus.Uncertain ? street.Result with { Candidates = candidates }
            : null;
    }

    private bool IsOn(int place, int ownPiece, int piece) =>
        (ownPiece >= 0 && index.Streets[ownPiece].Middle == index.Streets[piece].Middle)
        || _place[place].House.Position.KilometresTo(index.Streets[piece].Position) <= OnTheStreetKilometres;
}
