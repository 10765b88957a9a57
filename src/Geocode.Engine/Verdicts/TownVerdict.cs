using Geocode.Contracts;
using Geocode.Engine.Areas;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>The result for an address that gets no street: the towns that its best explanation allows, if any.</summary>
internal sealed class TownVerdict(SearchIndex index, Pipeline search, CandidateWriter writer)
{
    /// <summary>A town that needs more correction is a guess, with no street to bear it out.</summary>
    private const float MostForALetter = 1.6f;

    /// <summary>People mix up the postcodes of towns this close.</summary>
    private const double NearKilometres = 15;

    private readonly List<(float Cost, TownHit Hit)> _towns = [];
    private readonly HashSet<int> _seen = [];
    private bool _isContradicted;

    public GeocodeResult Decide(int? maxCandidates)
    {
        var rival = search.Rival;
        var reading = rival.Reading;
        _towns.Clear();
        _isContradicted = false;
        if (rival.KnowsTown)
        {
            Collect(reading);
        }

        var dropsWords = reading.Unused.Overlaps(search.Finder.Clutter.Words - search.Finder.Clutter.Addressee);
        var reason = dropsWords ? (reading.Town is null ? Reasons.OnlyPostcode : Reasons.UnknownStreet)
            : reading.Street is null ? Reasons.OnlyTown
            : rival.KnowsStreet && reading.Street.IsStreetName ? Reasons.StreetElsewhere
            : reading.Town is null ? Reasons.NoStreetAtPostcode
            : Reasons.UnknownStreet;
        if (_towns.Count == 0 && reading.Postcode is { Id: >= 0 })
        {
            reason = Reasons.OnlyPostcode;
            Collect(reading with { Town = null });
        }

        var delivery = search.Finder.Clutter.Delivery;
        var special = delivery == WordKind.PostBox ? Reasons.PostBox : delivery == WordKind.Locker ? Reasons.Locker : null;
        var reasonOfNoTown =
            _isContradicted ? Reasons.TownContradicted : rival.KnowsStreet ? Reasons.UnknownTown : Reasons.NothingFits;
        return _towns.Count == 0
            ? (special ?? reasonOfNoTown).For(MatchStatus.Unmatched)
            : (special ?? reason).For(MatchStatus.Partial, Describe(reading, maxCandidates));
    }

    private void Collect(in Reading reading)
    {
        if (reading.Town is null && reading.Postcode is not { Id: >= 0 })
        {
            return;
        }

        var most = Costs.Settled + (MostForALetter * (reading.Town?.Variants[0].Key.Length ?? 0));
        foreach (ref var hit in search.Towns.Find(reading))
        {
            if (hit.LeastCost <= most && search.Towns.Price(reading.Town, ref hit) is var cost && cost <= most
                && !IsContradicted(reading, hit))
            {
                most = MathF.Min(most, cost + Costs.Tie + (reading.Postcode is null ? 0 : Costs.WrongPostcode));
                _towns.Add((search.Rivals.CostOf(reading, hit), hit));
            }
        }

        _towns.Sort((a, b) => (a.Cost, a.Hit.Town).CompareTo((b.Cost, b.Hit.Town)));

        // A town that was hit under several names counts once, and a city stands for its district of the same name.
        _seen.Clear();
        var kept = 0;
        for (var i = 0; i < _towns.Count; i++)
        {
            var town = _towns[i].Hit.Town;
            var isAsItsCity = index.Towns.NameOf(town) == index.Towns.CityNameOf(town);
            if (_seen.Add(isAsItsCity ? index.Towns[town].City : town))
            {
                _towns[kept++] = _towns[i];
            }
        }

        _towns.RemoveRange(kept, _towns.Count - kept);
    }

    /// <summary>With no street to bear a town out, its postcode and its region must.</summary>
    private bool IsContradicted(in Reading reading, in TownHit hit)
    {
        ref readonly var city = ref index.Towns.CityOf(hit.Town);
        var isContradicted = search.Finder.Areas.FitOf(reading.Areas, hit.Town) == AreaFit.Contradicts
            || (reading.Postcode is { IsFiller: false } typed && city.MainPostcode >= 0 && !typed.Cities.Contains(city.City)
                && (typed.Id >= 0
                    ? index.Postcodes.CentreOf(typed.Id).KilometresTo(index.Towns[hit.Town].Position) > NearKilometres
                    : !hit.Fit.IsExact
                        || !(city.Postcodes > 1 ? typed.BeginsLike(city.MainPostcode) : typed.IsCloseTo(city.MainPostcode))));
        _isContradicted |= isContradicted && hit.Fit.IsExact;
        return isContradicted;
    }

    private List<Candidate> Describe(in Reading reading, int? maxCandidates)
    {
        var (least, best) = _towns[0];
        double total = 0;
        foreach (var (cost, _) in _towns)
        {
            total += Math.Exp(least - cost);
        }

        var wanted = maxCandidates ?? Judge.UsualCandidates;
        var candidates = new List<Candidate>(1);
        foreach (var (cost, hit) in _towns)
        {
            if (candidates.Count < wanted && Fit(reading, hit) <= Fit(reading, best) + Costs.Tie)
            {
                candidates.Add(writer.Town(reading, hit, Math.Exp(least - cost) / total));
            }
        }

        return candidates;
    }

    private float Fit(in Reading reading, in TownHit hit) =>
        hit.Fit.Cost + (reading.Postcode?.CostIn(index.Towns[hit.Town].City) ?? 0);
}
