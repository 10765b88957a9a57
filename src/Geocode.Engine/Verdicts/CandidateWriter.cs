using Geocode.Contracts;
using Geocode.Engine.Areas;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts;

/// <summary>Describes what the search found in the terms of the contract.</summary>
internal sealed class CandidateWriter(SearchIndex index, Pipeline search)
{
    public const int Digits = 4;

    private readonly PaperRating _rating = new(index.Dialect);

    private AreaMentions Areas => search.Finder.Areas;

    public Candidate Street(in Match match, double confidence, double rating)
    {
        var street = index.Streets[match.Piece];
        var (reading, house, clutter) = (match.Reading, match.House, search.Finder.Clutter);
        var hasNumber = !house.Number.IsNone && !reading.Number.Overlaps(clutter.Blocks);
        var hasOtherTown = match.Town.Evidence == TownEvidence.Overruling || match.Town.IsAcrossABorder;
        return new()
        {
            StreetId = index.Streets.IdOf(match.Piece),
            TownId = index.Towns[street.Town].Id,
            Street = index.Streets.NameOf(match.Piece),
            Number = hasNumber ? house.Number.ToString() : null,
            Unit = search.Query.TextOf((reading.Unused & clutter.Units.Tokens) | reading.Choice.BareUnit, withSigns: true),
            Postcode = index.Postcodes.Print(street.Postcode),
            District = DistrictOf(street.Town),
            City = index.Towns.CityNameOf(street.Town),
            Region = index.Territory[street.Town].RegionName,
            Country = index.Territory[street.Town].CountryCode,
            Lat = house.Position.Lat,
            Lon = house.Position.Lon,
            Precision = !hasNumber || house.Fit > HouseFit.Between ? Precision.Street
                : house.IsStored ? Precision.House
                : Precision.Interpolated,
            Rating = Math.Round(rating, Digits),
            Confidence = Math.Round(confidence, Digits),
            Components = ComponentsOf(reading, street.Town, street.Postcode) with
            {
                Street = Compare(match.Street),
                Number = !hasNumber ? ComponentMatch.Absent
                    : house.Fit == HouseFit.Known ? ComponentMatch.Exact
                    : house.Fit == HouseFit.Base ? ComponentMatch.Replaced
                    : ComponentMatch.Unverified,
                Town = match.IsInPeriphery || hasOtherTown ? ComponentMatch.Replaced : Compare(match.Town),
            },
            UnusedText = UnusedText(reading.Unused | (hasOtherTown ? reading.Town!.Tokens : default)),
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
        var unused =
            reading.Rest | (reading.Street?.Tokens ?? default) | (hit.Name < 0 ? reading.Town?.Tokens ?? default : default);
        return new()
        {
            TownId = town.Id,
            Postcode = index.Postcodes.Print(postcode),
            District = DistrictOf(hit.Town),
            City = index.Towns.NameOf(town.City),
            Region = index.Territory[hit.Town].RegionName,
            Country = index.Territory[hit.Town].CountryCode,
            Lat = position.Lat,
            Lon = position.Lon,
            Precision = isPostcodeFiner ? Precision.Postcode : Precision.Town,
            Rating = Math.Round(hit.Name < 0 ? 0 : Rate(reading.Town!, hit), Digits),
            Confidence = Math.Round(confidence, Digits),
            Components = ComponentsOf(reading, hit.Town, postcode) with { Town = Compare(hit) },
            UnusedText = UnusedText(unused),
            Near = index.Landmarks.Near(hit.Town),
        };
    }

    /// <summary>The mean of the paper's ratings of the street and of the town, if one is named.</summary>
    public double Rate(in Match match)
    {
        var form = index.StreetForms[index.Streets.FormOf(match.Row)];
        var street = match.Street.IsExact
            ? 1
            : _rating.Rate(match.Reading.Street!.Variants[0].Form, form, index.StreetWords.Weights, isTown: false);
        return match.Town.Name < 0 ? street : (street + Rate(match.Reading.Town!, match.Town)) / 2;
    }

    private static ComponentMatch Compare(NameFit fit) => fit.IsExact ? ComponentMatch.Exact
        : fit.Has(Differences.Words) ? ComponentMatch.Replaced
        : ComponentMatch.Corrected;

    private static ComponentMatch Compare(in TownHit hit) => hit.Name < 0 ? ComponentMatch.Inferred : Compare(hit.Fit);

    private static ComponentMatch Compare(AreaFit fit, string? unknown, Area? stored) => fit switch
    {
        AreaFit.Agrees => ComponentMatch.Exact,
        AreaFit.Contradicts => ComponentMatch.Replaced,
        AreaFit.Untold when unknown is null => stored is null ? ComponentMatch.Absent : ComponentMatch.Inferred,
        _ => ComponentMatch.Unverified,
    };

    private static ComponentMatch Compare(TypedPostcode? typed, int postcode) =>
        typed is null ? (postcode < 0 ? ComponentMatch.Absent : ComponentMatch.Inferred)
        : postcode < 0 ? ComponentMatch.Unverified
        : typed.Id != postcode ? ComponentMatch.Replaced
        : typed.LostItsZeros ? ComponentMatch.Corrected
        : ComponentMatch.Exact;

    private Components ComponentsOf(in Reading reading, int town, int postcode) => new()
    {
        Postcode = Compare(reading.Postcode, postcode),
        Region =
            Compare(Areas.FitOf(reading.Areas, town, ofCountries: false), Areas.Unknown.Region, index.Territory[town].Region),
        Country =
            Compare(Areas.FitOf(reading.Areas, town, ofCountries: true), Areas.Unknown.Country, index.Territory[town].Country),
    };

    private string? UnusedText(TokenSet tokens)
    {
        var text = search.Query.TextOf(tokens - search.Finder.Clutter.Labels);
        return Areas.Unknown == default
            ? text
            : string.Join(", ", new[] { text, Areas.Unknown.Region, Areas.Unknown.Country }.OfType<string>());
    }

    private double Rate(Phrase phrase, in TownHit hit)
    {
        var names = index.TownNames;
        var name = names[hit.Name];
        if (hit.Fit.IsExact && (!name.IsShortForm || phrase.Tokens.Count > 1))
        {
            return 1;
        }

        var typed = phrase.Variants[hit.Variant % phrase.Variants.Length].Form;
        return _rating.Rate(typed, names.Forms[name.FullForm], names.Weights, isTown: true);
    }

    private string? DistrictOf(int town) => index.Towns.IsCity(town) ? null : index.Towns.NameOf(town);
}
