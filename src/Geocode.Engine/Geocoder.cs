using System.Collections.Concurrent;
using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Lookups;
using Geocode.Engine.Lookups.Completion;
using Geocode.Engine.Lookups.Reverse;
using Geocode.Engine.Reference;
using Geocode.Engine.Resolving;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine;

/// <summary>An immutable index of towns, streets and houses. Any number of threads can use it at once.</summary>
public sealed class Geocoder
{
    private readonly SearchIndex _index;
    private readonly ResolverPool _resolvers;
    private readonly OnDemand<CompletionIndex> _completion;
    private readonly OnDemand<ReverseIndex> _reverse;
    private readonly ConcurrentQueue<Completer> _completers = new();
    private StreetsById? _streetsById;

    internal Geocoder(SearchIndex index, Standard standard, string version)
    {
        (_index, _resolvers, Version) = (index, new(index, standard), version);
        (_completion, _reverse) = (new(() => new(index)), new(() => new(index)));
        Statistics = new()
        {
            Towns = index.Towns.Count,
            Streets = index.Streets.Pieces,
            Houses = index.Houses.Count,
            Bytes = index.Bytes,
        };
    }

    /// <summary>Changes whenever the same reference rows may give other results: with the engine or its language files.</summary>
    public string Version { get; }

    /// <summary>The size of the index.</summary>
    public IndexStatistics Statistics { get; }

    internal SearchIndex Index => _index;

    /// <summary>The memory that completion and reverse lookup take besides; zero for one that has not been used.</summary>
    internal (long Completion, long Reverse) LookupBytes =>
        (_completion.IfBuilt?.Bytes ?? 0, _reverse.IfBuilt?.Bytes ?? 0);

    /// <summary>No part of the index. Whoever makes the geocoder sets them, before anybody uses it.</summary>
    internal TaughtTowns TaughtTowns { get; set; } = TaughtTowns.None;

    /// <summary>
    /// Finds the places that an address may mean. Bad input gives an <c>invalid</c> result, never an exception.
    /// </summary>
    /// <param name="address">The address as it was written.</param>
    /// <param name="maxCandidates">How many candidates to return at most; null for five, or all that fit equally.</param>
    public GeocodeResult Resolve(Address? address, int? maxCandidates = null)
    {
        var resolver = _resolvers.Take();
        var result = resolver.Resolve(address, maxCandidates);
        if (TaughtTowns.SpellOut(address, result, resolver) is { } spelledOut)
        {
            result = resolver.Resolve(spelledOut, maxCandidates);
        }

        _resolvers.Return(resolver);
        return result;
    }

    /// <summary>Tells how an address is read, what was found and why the verdict is what it is.</summary>
    /// <param name="address">The address as it was written.</param>
    /// <returns>Lines of text for a person. Their wording is no part of the contract.</returns>
    public string Explain(Address? address)
    {
        var resolver = _resolvers.Take();
        var spelledOut = TaughtTowns.SpellOut(address, resolver.Resolve(address, null), resolver);
        var note = spelledOut is null ? "" : "The town is ambiguous as written, and is read as a local name says.\n";
        var explanation = note + resolver.Explain(spelledOut ?? address);
        _resolvers.Return(resolver);
        return explanation;
    }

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

    /// <summary>
    /// Lists the streets, houses and towns that an unfinished text may become. They are for a person to choose from: none
    /// is a match. The first call builds the tables for it, which takes seconds for a large country.
    /// </summary>
    /// <param name="text">What has been typed so far, in any order. Each word may be cut short, and may have a typo.</param>
    /// <param name="near">Of two that fit equally, the nearer to this position comes first; without it, the larger.</param>
    /// <param name="limit">How many to return at most, from 1 to <see cref="AddressLimits.Candidates"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit, the position or the text's length is out of bounds.</exception>
    public IReadOnlyList<Candidate> Complete(string text, (double Lat, double Lon)? near = null, int limit = 10) =>
        Complete(text, near, limit, Scope.Everything);

    /// <summary>
    /// Lists the houses nearest to a position; if none is within the radius, the streets; if none is either, the towns. Each
    /// has its distance. The first call builds the tables for it.
    /// </summary>
    /// <param name="lat">The WGS84 latitude.</param>
    /// <param name="lon">The WGS84 longitude.</param>
    /// <param name="radiusMetres">How far to look.</param>
    /// <param name="limit">How many to return at most, from 1 to <see cref="AddressLimits.Candidates"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The position, the radius or the limit is out of bounds.</exception>
    public IReadOnlyList<Candidate> Reverse(double lat, double lon, double radiusMetres = 1000, int limit = 1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(limit, AddressLimits.Candidates);
        return Reverse(lat, lon, radiusMetres, limit, Layers.All);
    }

    internal IReadOnlyList<Candidate> Complete(string text, (double Lat, double Lon)? near, int limit, Scope scope)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(text.Length, AddressLimits.FieldLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(limit, AddressLimits.Candidates);
        var completer = _completers.TryDequeue(out var idle) ? idle : new(_completion.Value);
        var found = completer.Complete(text, near is var (lat, lon) ? OnEarth(lat, lon) : null, limit, scope);
        _completers.Enqueue(completer);

        // A text that begins nothing may be finished, with a firm or a wrong postcode in it.
        return found.Count > 0 ? found : [.. Resolve(new() { Text = text }, limit).Candidates.Where(scope.Admits)];
    }

    /// <summary>With one layer, this lists all houses or all streets around a position, up to any limit.</summary>
    internal IReadOnlyList<Candidate> Reverse(double lat, double lon, double radiusMetres, int limit, Layers layers)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(radiusMetres >= 0, true, nameof(radiusMetres));
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, 1);
        return _reverse.Value.Find(OnEarth(lat, lon), radiusMetres, limit, layers);
    }

    /// <summary>Builds the tables that the first completion would otherwise block its thread for.</summary>
    internal Task PrepareCompletionAsync() => _completion.BuildAsync();

    internal Task PrepareReverseAsync() => _reverse.BuildAsync();

    internal Task PrepareLookupsAsync() => Task.WhenAll(PrepareCompletionAsync(), PrepareReverseAsync());

    /// <summary>Builds the tables that another index has, so that this one can replace it without a pause.</summary>
    internal Task PrepareLikeAsync(Geocoder? old) => Task.WhenAll(
        old?._completion.IfBuilt is null ? Task.CompletedTask : PrepareCompletionAsync(),
        old?._reverse.IfBuilt is null ? Task.CompletedTask : PrepareReverseAsync());

    /// <summary>A house of the street with this id, or the street itself; null if there is no such street.</summary>
    internal Candidate? FindStreet(long id, string? number) =>
        LazyInitializer.EnsureInitialized(ref _streetsById, () => new(_index)).Find(id, number);

    private static Position OnEarth(double lat, double lon) => Position.IsValid(lat, lon)
        ? Position.Of(lat, lon)
        : throw new ArgumentOutOfRangeException(Math.Abs(lat) <= 90 ? nameof(lon) : nameof(lat), "The position is not on Earth.");
}
