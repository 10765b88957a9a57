using Geocode.Contracts;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine.Verdicts;

/// <summary>Weighs the signs for and against the best street, sets it beside the others, and gives the verdict.</summary>
internal sealed class Judge
{
    /// <summary>How many candidates a result has at most, unless the caller says otherwise or more fit equally.</summary>
    public const int UsualCandidates = 5;

    /// <summary>
    /// The log odds from which a street is offered. They may be lower if it beats the rival, or has no typos: a person can tell
    /// at a glance whether a street of another type, say, is meant.
    /// </summary>
    private const float Offered = -1.4f, OfferedIfPlain = -3;

    /// <summary>A contradiction leaves even odds at best: either it or the rest of the address is wrong.</summary>
    private const float MostAfterAVeto = 0;

    private readonly SearchIndex _index;
    private readonly Pipeline _search;
    private readonly Standard _standard;
    private readonly Evidence _evidence;
    private readonly CandidateWriter _writer;
    private readonly TownVerdict _towns;
    private readonly float[] _strengths = new float[Sign.All.Count];

    public Judge(SearchIndex index, Pipeline search, Standard standard)
    {
        (_index, _search, _standard) = (index, search, standard);
        Ranking = new(index, search);
        _evidence = new(index, search);
        _writer = new(index, search);
        _towns = new(index, search, _writer);
    }

    public Ranking Ranking { get; }

    /// <summary>Of each sign, for the best contender of the last address.</summary>
    public ReadOnlySpan<float> Strengths => _strengths;

    /// <summary>The first veto against that contender.</summary>
    public Reason? Veto { get; private set; }

    public GeocodeResult Decide(int? maxCandidates)
    {
        Ranking.Rank();
        var (clutter, areas) = (_search.Finder.Clutter, _search.Finder.Areas);
        if (!clutter.Placeholders.IsEmpty && (_search.Query.All - clutter.Labels).IsEmpty)
        {
            return Reasons.Placeholder.For(MatchStatus.Invalid);
        }

        var logOdds = Ranking.Contenders is [var best, ..] ? Weigh(best) : float.MinValue;
        var isOffered = logOdds >= (_evidence.HasTypos && _evidence.Lead < 0 ? Offered : OfferedIfPlain);
        return areas.IsAbroad(isOffered ? _evidence.Reading.Areas : _search.Rival.Reading.Areas)
            ? Reasons.Foreign.For(MatchStatus.Unmatched)
            : isOffered ? DecideAmongStreets(Veto is null ? logOdds : MathF.Min(logOdds, MostAfterAVeto), maxCandidates)
            : _towns.Decide(maxCandidates);
    }

    public double Rate(in Contender contender) => _writer.Rate(_search.Matches.All[contender.Match]);

    private static Reason ReasonOfMatch(in Match match, Components components) => components switch
    {
        { Street: ComponentMatch.Replaced } => Reasons.OtherName,
        { Street: ComponentMatch.Corrected, Town: ComponentMatch.Corrected } => Reasons.BothCorrected,
        { Town: ComponentMatch.Replaced } => match.IsInPeriphery ? Reasons.OtherDistrict : Reasons.InNextTown,
        { Street: ComponentMatch.Corrected } => Reasons.StreetCorrected,
        { Town: ComponentMatch.Corrected } => Reasons.TownCorrected,
        { Postcode: ComponentMatch.Replaced } => Reasons.PostcodeReplaced,
        { Town: ComponentMatch.Inferred } =>
            match.Reading.Postcode?.Id >= 0 ? Reasons.ExactWithPostcode : Reasons.ExactInOnlyCity,
        _ => Reasons.Exact,
    };

    private static Reason ReasonOfTie(ReadOnlySpan<Contender> tied)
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

    /// <summary>The log odds that the address is in the reference at all, as this contender or one of the others.</summary>
    private float Weigh(in Contender best)
    {
        var lead = (_index.Uses(Techniques.WeighRivals) ? _search.Rival.Cost : Costs.Impossible) - best.Cost;
        _evidence.Load(_search.Matches.All[best.Match], lead, (float)Rate(best));
        for (var i = 0; i < _strengths.Length; i++)
        {
            _strengths[i] = Sign.All[i].Strength(_evidence);
        }

        Veto = null;
        for (var i = 0; i < Signs.Veto.All.Count && Veto is null; i++)
        {
            Veto = Signs.Veto.All[i].Applies(_evidence) ? Signs.Veto.All[i].Reason : null;
        }

        return _standard.Weights.LogOdds(_strengths);
    }

    private GeocodeResult DecideAmongStreets(float logOdds, int? maxCandidates)
    {
        var contenders = Ranking.Contenders;
        var (rival, others, tied) = (Math.Exp(-logOdds), -1.0, 0);
        foreach (ref readonly var contender in contenders)
        {
            others += Math.Exp(contenders[0].Cost - contender.Cost);
            tied += contender.Cost <= contenders[0].Cost + Costs.Tie ? 1 : 0;
        }

        var wanted = maxCandidates ?? Math.Clamp(tied, UsualCandidates, AddressLimits.Candidates);
        var candidates = new Candidate[Math.Min(contenders.Length, wanted)];
        for (var i = 0; i < candidates.Length; i++)
        {
            var confidence = Math.Exp(contenders[0].Cost - contenders[i].Cost) / (1 + others + rival);
            var rating = i == 0 ? _evidence.Rating : Rate(contenders[i]);
            candidates[i] = _writer.Street(_search.Matches.All[contenders[i].Match], confidence, rating);
        }

        if (tied > 1 && Veto is null)
        {
            return ReasonOfTie(contenders[..tied]).For(MatchStatus.Ambiguous, candidates);
        }

        var lacksTheHouse =
            _standard.CompleteHouses && _evidence.Match.House is { Number.IsNone: false, Fit: not HouseFit.Known };
        var doubt = Veto ?? (candidates[0].Confidence >= _standard.MinConfidence ? (lacksTheHouse ? Reasons.HouseMissing : null)
            : others > rival ? Reasons.CloseSecond
            : HeaviestDoubt());
        return doubt?.For(MatchStatus.Uncertain, candidates)
            ?? ReasonOfMatch(_evidence.Match, candidates[0].Components).For(MatchStatus.Matched, candidates);
    }

    /// <summary>The rival's lead sums up the other doubts, and one of those tells a clerk more.</summary>
    private Reason HeaviestDoubt()
    {
        var (heaviest, weight) = (0, -1f);
        for (var i = 1; i < _strengths.Length; i++)
        {
            (heaviest, weight) =
                _strengths[i] * _standard.Weights.OfSigns[i] is var next && next < weight ? (i, next) : (heaviest, weight);
        }

        return Sign.All[heaviest].Reason;
    }
}
