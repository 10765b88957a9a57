using Geocode.Contracts;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>Turns the shortlist into candidates, and adds the stored house numbers of a street that is clear.</summary>
internal sealed class OfferWriter(SearchIndex index, TypedText text)
{
    public const int Digits = 4;

    public List<Candidate> Write(List<Offer> offers, int limit, Scope scope)
    {
        if (offers.Count == 0)
        {
            return [];
        }

        var best = offers[0];
        var total = offers.Sum(offer => Math.Exp(best.Cost - offer.Cost));
        Candidate Finish(Offer offer, Candidate candidate) =>
            Annotate(candidate, offer, Math.Exp(best.Cost - offer.Cost) / total);
        IEnumerable<Candidate> HousesOf(Offer offer) =>
            StoredNumbers.Of(index, offer).Select(at => Finish(offer, index.DescribeHouse(at.Piece, at.House)));

        var own = offers.Select(offer => Finish(offer, Describe(offer)));
        var isClear = best.Piece >= 0 && index.Houses.Count > 0
            && (offers.Count == 1 || offers[1].Cost - best.Cost >= Prices.ClearLead);

        // Before a number is begun, the other streets are the likelier wish. After it, what is stored is.
        var all = !scope.Has(Layers.Street) ? own.Concat(offers.Where(offer => offer.Piece >= 0).SelectMany(HousesOf))
            : !isClear ? own
            : best.Roles.Number.IsNone ? own.Concat(HousesOf(best))
            : own.Take(1).Where(first => first.Components.Number == ComponentMatch.Exact).Concat(HousesOf(best)).Concat(own);
        return [.. all.Where(scope.Admits).DistinctBy(one => (one.StreetId, one.TownId, one.Number)).Take(limit)];
    }

    private static ComponentMatch Compare(Fit fit) => fit.Typos == 0 ? ComponentMatch.Exact : ComponentMatch.Corrected;

    private Candidate Describe(Offer offer)
    {
        if (offer.Piece < 0)
        {
            return offer.Postcode < 0 ? index.DescribeTown(offer.Town) : index.DescribePostcode(offer.Town, offer.Postcode);
        }

        var house = index.Houses.Locate(offer.Piece, index.Streets[offer.Piece].Position, offer.Roles.Number);
        var precision = house.Fit <= HouseFit.Base ? Precision.House
            : house.Fit == HouseFit.Between ? Precision.Interpolated
            : Precision.Street;
        return index.DescribeNumber(offer.Piece, house.Number, house.Position, precision);
    }

    private Candidate Annotate(Candidate candidate, Offer offer, double share)
    {
        var (roles, parts) = (offer.Roles, candidate.Components);
        return candidate with
        {
            Rating = Math.Round(Math.Exp(-offer.TextCost / Prices.Hopeless), Digits),
            Confidence = Math.Round(share, Digits),
            UnusedText = roles.Unused < 0 ? null : text.Tokens.Text(roles.Unused, roles.Unused + 1).ToString(),
            Components = parts with
            {
                Street = offer.Piece < 0 ? parts.Street : Compare(offer.StreetFit),
                Number = roles.Number.IsNone ? parts.Number
                    : candidate.Precision != Precision.House ? ComponentMatch.Unverified
                    : candidate.Number == roles.Number.ToString() ? ComponentMatch.Exact
                    : ComponentMatch.Replaced,
                Postcode = roles.HasPostcode ? ComponentMatch.Exact : parts.Postcode,
                Town = offer.TownFit is { } fit ? Compare(fit) : parts.Town,
            },
        };
    }
}
