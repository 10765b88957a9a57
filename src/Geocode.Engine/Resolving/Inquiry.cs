using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>One search of one index, and its verdict. It holds all the scratch space, so a query allocates little.</summary>
internal sealed class Inquiry
{
    private readonly SearchIndex _index;
    private readonly Standard _standard;
    private readonly Pipeline _search;

    public Inquiry(SearchIndex index, Standard standard)
    {
        (_index, _standard, _search) = (index, standard, new(index));
        Judge = new(index, _search, standard);
    }

    public Query Query => _search.Query;

    public Judge Judge { get; }

    /// <summary>That of the last address.</summary>
    public GeocodeResult Result { get; private set; } = Reasons.Empty.For(MatchStatus.Invalid);

    public bool OffersAStreet => Result.Candidates is [{ StreetId: not null }, ..];

    /// <summary>The match behind a street among the candidates.</summary>
    public ref readonly Match this[int candidate] => ref _search.Matches.All[Judge.Ranking.Contenders[candidate].Match];

    public GeocodeResult Ask(Address address) => Ask(address, AddressLimits.Candidates);

    public GeocodeResult Ask(Address address, int? maxCandidates)
    {
        if (!Query.Load(address) || Query.Count == 0)
        {
            return Result = (Query.Count == 0 ? Reasons.Empty : Reasons.TooManyTokens).For(MatchStatus.Invalid);
        }

        _search.Run(address);
        return Result = Judge.Decide(maxCandidates);
    }

    public string Explain() => new Explanation(_index, _search, Judge, _standard.Weights).OfSearch();
}
