using Geocode.Contracts;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>Describes what the search found in the terms of the contract.</summary>
internal sealed class CandidateWriter(SearchIndex index, Pipeline search)
{
    private const int Digits = 4;

    private readonly PaperRating _rating = new(index.Dialect);

    public Candidate Street(in Contender contender, double confidence, double rating)
    {
        ref readonly var match = ref search.Matches.All[contender.Match];
        ref readonly var street = ref index.Streets[contender.Piece];
        var house = contender.House;
        return new()
        {
            StreetId = index.Streets.IdOf(contender.Piece),
            TownId = index.Towns[street.Town].Id,
            Street = index.Streets.NameOf(contender.Piece),
            Number = house.Number.IsNone ? null : house.Number.ToString(),
            Postcode = index.Postcodes.Print(street.Postcode),
            District = DistrictOf(street.Town),
            City = index.Towns[contender.City].Name,
            Lat = house.Position.Lat,
            Lon = house.Position.Lon,
            Precision = house.Fit <= HouseFit.Base ? Precision.House
                : house.Fit == HouseFit.Between ? Precision.Interpolated
                : Precision.Street,
            Rating = Math.Round(rating, Digits),
            Confidence = Math.Round(confidence, Digits),
            Components = new()
            {
                Street = Compare(match.Street),
                Number = house.Number.IsNone ? ComponentMatch.Absent
                    : house.Fit == HouseFit.Known ? ComponentMatch.Exact
                    : house.Fit == HouseFit.Base ? ComponentMatch.Replaced
                    : ComponentMatch.Unverified,
                Postcode = Compare(match.Reading.Postcode, street.Postcode),
                Town = match.IsInPeriphery ? ComponentMatch.Replaced : Compare(match.Town),
            },
            UnusedText = search.Query.TextOf(match.Reading.Unused - search.Finder.Clutter.Labels
                | (match.Town.Evidence == TownEvidence.Overruling ? match.Reading.Town!.Tokens : default)),
            Near = index.Landmarks.Near(street.Town),
        };
    }

    public Candidate Town(in Reading reading, in TownHit hit, double confidence)
    {
        ref readonly var town = ref index.Towns[hit.Town];
        var hasPostcode = reading.Postcode?.Cities.Contains(town.City) == true;
        var isPostcodeFiner = hasPostcode && (hit.Name < 0 || town.Postcodes > 1);
        var position = isPostcodeFiner ? index.Postcodes.CentreOf(reading.Postcode!.Id) : town.Position;
        var postcode = hasPostcode ? reading.Postcode!.Id : index.Towns[town.City].Postcodes == 1 ? town.MainPostcode : -1;
        var used = (hit.Name < 0 ? default : reading.Town!.Tokens) | (reading.Postcode?.Tokens ?? default);
        return new()
        {
            TownId = town.Id,
            Postcode = index.Postcodes.Print(postcode),
            District = DistrictOf(hit.Town),
            City = index.Towns[town.City].Name,
            Lat = position.Lat,
            Lon = position.Lon,
            Precision = isPostcodeFiner ? Precision.Postcode : Precision.Town,
            Rating = Math.Round(hit.Name < 0 ? 0 : Rate(reading.Town!, hit), Digits),
            Confidence = Math.Round(confidence, Digits),
            Components = new() { Postcode = Compare(reading.Postcode, postcode), Town = Compare(hit) },
            UnusedText = search.Query.TextOf(search.Query.All - used - search.Finder.Clutter.Labels),
            Near = index.Landmarks.Near(hit.Town),
        };
    }

    /// <summary>The mean of the paper's ratings of the street and of the town, if one is named.</summary>
    public double Rate(in Match match)
    {
        var form = index.StreetForms[index.Streets.FormOf(match.Row)];
        var street = match.Street.Differences == Differences.None
            ? 1
            : _rating.Rate(match.Reading.Street!.Variants[0].Form, form, index.StreetWords.Weights, isTown: false);
        return match.Town.Name < 0 ? street : (street + Rate(match.Reading.Town!, match.Town)) / 2;
    }

    private static ComponentMatch Compare(NameFit fit) => fit.Differences == Differences.None ? ComponentMatch.Exact
        : fit.Differences.HasFlag(Differences.Words) ? ComponentMatch.Replaced
        : ComponentMatch.Corrected;

    private static ComponentMatch Compare(in TownHit hit) =>
        hit.Evidence == TownEvidence.Overruling ? ComponentMatch.Replaced
        : hit.Name < 0 ? ComponentMatch.Inferred
        : Compare(hit.Fit);

    private static ComponentMatch Compare(TypedPostcode? typed, int postcode) =>
        typed is null ? (postcode < 0 ? ComponentMatch.Absent : ComponentMatch.Inferred)
        : postcode < 0 ? ComponentMatch.Unverified
        : typed.Id != postcode ? ComponentMatch.Replaced
        : typed.LostItsZeros ? ComponentMatch.Corrected
        : ComponentMatch.Exact;

    private double Rate(Phrase phrase, in TownHit hit)
    {
        var names = index.TownNames;
        var name = names[hit.Name];
        if (hit.Fit.Differences == Differences.None && (!name.IsShortForm || phrase.Tokens.Count > 1))
        {
            return 1;
        }

        var typed = phrase.Variants[hit.Variant % phrase.Variants.Length].Form;
        return _rating.Rate(typed, names.Forms[name.FullForm], names.Weights, isTown: true);
    }

    private string? DistrictOf(int town) => index.Towns.IsCity(town) ? null : index.Towns[town].Name;
}
