using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Search;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Resolving;

/// <summary>Resolves one address at a time. It holds all the scratch space of a search, so a query allocates little.</summary>
internal sealed class Resolver
{
    private readonly SearchIndex _index;
    private readonly Pipeline _search;
    private readonly Judge _judge;

    public Resolver(SearchIndex index)
    {
        _index = index;
        _search = new(index);
        _judge = new(index, _search);
    }

    public GeocodeResult Resolve(Address? address, int? maxCandidates) => Load(address, maxCandidates) ?? Search(maxCandidates);

    public string Explain(Address? address)
    {
        if (Load(address, null) is { } refusal)
        {
            return Explanation.Of(refusal);
        }

        var result = Search(null);
        return new Explanation(_index, _search, _judge).OfSearch() + Explanation.Of(result);
    }

    private static bool IsTooLong(string? field) => field?.Length > AddressLimits.FieldLength;

    private static bool IsTooLong(Address address) => IsTooLong(address.Text) || IsTooLong(address.Street)
        || IsTooLong(address.Number) || IsTooLong(address.Postcode) || IsTooLong(address.Town);

    /// <summary>Returns the refusal, if the request cannot be searched.</summary>
    private GeocodeResult? Load(Address? address, int? maxCandidates)
    {
        var reason = maxCandidates < 1 || maxCandidates > AddressLimits.Candidates ? Reasons.BadMaxCandidates
            : address is null ? Reasons.Empty
            : IsTooLong(address) ? Reasons.TooLong
            : !_search.Query.Load(address) ? Reasons.TooManyTokens
            : _search.Query.Count == 0 ? Reasons.Empty
            : null;
        return reason is null ? null : new() { Status = MatchStatus.Invalid, Reason = reason };
    }

    private GeocodeResult Search(int? maxCandidates)
    {
        _search.Run();
        return _judge.Decide(maxCandidates);
    }
}
