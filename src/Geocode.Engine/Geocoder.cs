using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Resolving;

namespace Geocode.Engine;

/// <summary>An immutable index of towns, streets and houses. Any number of threads can use it at once.</summary>
public sealed class Geocoder
{
    private readonly SearchIndex _index;
    private readonly ResolverPool _resolvers;

    internal Geocoder(SearchIndex index, string version, int streets)
    {
        (_index, _resolvers, Version) = (index, new(index), version);
        Statistics = new() { Towns = index.Towns.Count, Streets = streets, Houses = index.Houses.Count, Bytes = index.Bytes };
    }

    /// <summary>Changes whenever the same reference rows may give other results: with the engine or its language files.</summary>
    public string Version { get; }

    /// <summary>The size of the index.</summary>
    public IndexStatistics Statistics { get; }

    /// <summary>
    /// Finds the places that an address may mean. Bad input gives an <c>invalid</c> result, never an exception.
    /// </summary>
    /// <param name="address">The address as it was written.</param>
    /// <param name="maxCandidates">How many candidates to return at most; null for five, or all that fit equally.</param>
    public GeocodeResult Resolve(Address? address, int? maxCandidates = null)
    {
        var resolver = _resolvers.Take();
        var result = resolver.Resolve(address, maxCandidates);
        _resolvers.Return(resolver);
        return result;
    }

    /// <summary>Tells how an address is read, what was found and why the verdict is what it is.</summary>
    /// <param name="address">The address as it was written.</param>
    /// <returns>Lines of text for a person. Their wording is no part of the contract.</returns>
    public string Explain(Address? address) => new Resolver(_index).Explain(address);

    /// <summary>Lists towns whose name begins like <paramref name="prefix"/>, larger ones first.</summary>
    /// <param name="prefix">The first letters of a name; one typo is tolerated.</param>
    /// <param name="limit">How many towns to return at most, from 1 to <see cref="AddressLimits.Candidates"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit or the length of the prefix is out of bounds.</exception>
    public IReadOnlyList<TownSuggestion> Suggest(string prefix, int limit = 10)
    {
        ArgumentNullException.ThrowIfNull(prefix);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(prefix.Length, AddressLimits.FieldLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(limit, AddressLimits.Candidates);
        return _index.Suggestions.For(prefix, limit);
    }
}
