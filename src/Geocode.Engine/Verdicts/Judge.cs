using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>Weighs the contenders that the search found against each other and against the rival, and gives the verdict.</summary>
internal sealed class Judge
{
    /// <summary>How many candidates a result has at most, unless the caller says otherwise or more fit equally.</summary>
    public const int UsualCandidates = 5;

    /// <summary>The confidence that <c>matched</c> needs with a good rating, and with a merely satisfactory one.</summary>
    private const double Sure = 0.95, VerySure = 0.99;

    /// <summary>Costs cannot tell whether a word that does not fit matters, so such a match is never near certain.</summary>
    private const double OddsOfADoubt = 0.25;

    private readonly SearchIndex _index;
    private readonly Pipeline _search;
    private readonly Doubts _doubts;
    private readonly CandidateWriter _writer;
    private readonly TownVerdict _towns;

    public Judge(SearchIndex index, Pipeline search)
    {
        (_index, _search) = (index, search);
        Ranking = new(index, search);
        _doubts = new(index, search);
        _writer = new(index, search);
        _towns = new(index, search, _writer);
    }

    public Ranking Ranking { get; }

    public GeocodeResult Decide(int? maxCandidates)
    {
        Ranking.Rank();
        var clutter = _search.Finder.Clutter;
        if (!clutter.Placeholders.IsEmpty && (_search.Query.All - clutter.Labels).IsEmpty)
        {
            return new() { Status = MatchStatus.Invalid, Reason = Reasons.Placeholder };
        }

        var odds = OddsAgainstBest();
        if (odds is null ? IsForeign(_search.Rival.Reading) : IsForeign(_search.Matches.All[Ranking.Contenders[0].Match]))
        {
            return new() { Status = MatchStatus.Unmatched, Reason = Reasons.Foreign };
        }

        return odds is null ? _towns.Decide(maxCandidates) : DecideAmongContenders(odds.Value, maxCandidates);
    }

    public double Rate(in Contender contender) => _writer.Rate(_search.Matches.All[contender.Match]);

    private static string ReasonOfMatch(in Match match, Components components) => components switch
    {
        { Street: ComponentMatch.Corrected, Town: ComponentMatch.Corrected } => Reasons.BothCorrected,
        _ when match.IsInPeriphery => Reasons.OtherDistrict,
        { Street: ComponentMatch.Corrected } => Reasons.StreetCorrected,
        { Town: ComponentMatch.Corrected } => Reasons.TownCorrected,
        { Postcode: ComponentMatch.Replaced } => Reasons.PostcodeReplaced,
        { Town: ComponentMatch.Inferred } when match.Reading.Postcode?.Id >= 0 => Reasons.ExactWithPostcode,
        { Town: ComponentMatch.Inferred } => Reasons.ExactInOnlyCity,
        _ => Reasons.Exact,
    };

    private static string ReasonOfTie(ReadOnlySpan<Contender> tied)
    {
        var reason = Reasons.SeveralInCity;
        foreach (ref readonly var contender in tied)
        {
            if (contender.City != tied[0].City)
            {
                return Reasons.SeveralTowns;
            }

            reason = contender.Key == tied[0].Key ? reason : Reasons.SeveralStreets;
        }

        return reason;
    }

    /// <summary>The log odds against the best contender; null if it is not worth offering.</summary>
    private float? OddsAgainstBest()
    {
        if (Ranking.Contenders is not [var best, ..])
        {
            return null;
        }

        ref readonly var match = ref _search.Matches.All[best.Match];
        var lead = (_index.Uses(Techniques.WeighRivals) ? _search.Rival.Cost : Costs.Impossible) - best.Cost;
        var clutter = _search.Finder.Clutter;
        var odds = Odds.Against(match, lead, match.Reading.Unused.Overlaps(clutter.Words - clutter.Addressee));
        return odds <= 0 || (lead >= -Costs.OfferWithoutTypos && !Odds.HasTypos(match)) ? odds : null;
    }

    // A country is not meant where street, postcode and town agree: Luxembourg is a province too.
    private bool IsForeign(in Match match) => IsForeign(match.Reading)
        && !(match is { Cost: < Costs.TypicalEdit, Reading: { Town: not null, Postcode: { LostItsZeros: false } postcode } }
            && postcode.Id >= 0 && postcode.Id == _index.Streets[match.Row].Postcode);

    // A country is not meant if it ends a longer name, as in "Sächsische Schweiz".
    private bool IsForeign(in Reading reading)
    {
        var country = _search.Finder.Clutter.ForeignCountry;
        var names = (reading.Street?.Tokens ?? default) | (reading.Town?.Tokens ?? default);
        return !country.IsEmpty && !country.Overlaps(names)
            && (country.Overlaps(_search.Finder.Clutter.PostcodePrefixes)
                || !(_search.Query.Continues(country.First) && (reading.Unused - _search.Query.Numbers).Has(country.First - 1)));
    }

    private GeocodeResult DecideAmongContenders(float oddsAgainst, int? maxCandidates)
    {
        var contenders = Ranking.Contenders;
        ref readonly var best = ref _search.Matches.All[contenders[0].Match];
        var doubt = _doubts.About(best);
        var rival = Math.Exp(oddsAgainst) + (Doubts.IsAboutWords(doubt) ? OddsOfADoubt : 0);
        var (total, tied) = (rival, 0);
        foreach (ref readonly var contender in contenders)
        {
            total += Math.Exp(contenders[0].Cost - contender.Cost);
            tied += contender.Cost <= contenders[0].Cost + Costs.Tie ? 1 : 0;
        }

        var wanted = maxCandidates ?? Math.Clamp(tied, UsualCandidates, AddressLimits.Candidates);
        var candidates = new Candidate[Math.Min(contenders.Length, wanted)];
        for (var i = 0; i < candidates.Length; i++)
        {
            candidates[i] = _writer.Street(contenders[i], Math.Exp(contenders[0].Cost - contenders[i].Cost) / total, Rate(contenders[i]));
        }

        if (tied > 1)
        {
            return new() { Status = MatchStatus.Ambiguous, Reason = ReasonOfTie(contenders[..tied]), Candidates = candidates };
        }

        var rating = candidates[0].Rating;
        doubt ??= rating < PaperRating.Satisfactory ? Reasons.TooManyCorrections
            : candidates[0].Confidence >= (rating >= PaperRating.Good ? Sure : VerySure) ? null
            : rival > total - 1 - rival ? Reasons.MayBeMissing
            : Reasons.CloseSecond;
        return new()
        {
            Status = doubt is null ? MatchStatus.Matched : MatchStatus.Uncertain,
            Reason = doubt ?? ReasonOfMatch(best, candidates[0].Components),
            Candidates = candidates,
        };
    }
}
