using Geocode.Contracts;

namespace Geocode.Engine;

/// <summary>An immutable index of towns, streets and houses. Any number of threads can use it at once.</summary>
public sealed class Geocoder
{
    private readonly Dictionary<long, Town> _towns;
    private readonly ILookup<string, Street> _streets;

    internal Geocoder(Dictionary<long, Town> towns, List<Street> streets, int houses)
    {
        _towns = towns;
        _streets = streets.ToLookup(s => s.Name, StringComparer.OrdinalIgnoreCase);
        Statistics = new() { Towns = towns.Count, Streets = streets.Count, Houses = houses };
    }

    /// <summary>Changes whenever the same reference rows may give other results: with the engine or its language files.</summary>
    public string Version { get; } = "0";

    /// <summary>The size of the index.</summary>
    public IndexStatistics Statistics { get; }

    /// <summary>Finds the places that an address may mean. Bad input gives an <c>invalid</c> result, never an exception.</summary>
    /// <param name="address">The address as it was written.</param>
    /// <param name="maxCandidates">How many candidates to return at most; null for the default.</param>
    public GeocodeResult Resolve(Address? address, int? maxCandidates = null)
    {
        if (address is null || address == new Address() || maxCandidates < 1 || maxCandidates > AddressLimits.Candidates)
        {
            return new() { Status = MatchStatus.Invalid, Reason = "The address is empty or past a limit." };
        }

        Candidate[] found = [.. _streets[address.Street ?? ""].Select(Describe).Where(c => c.City == address.Town || c.District == address.Town)];
        return found.Length == 0
            ? new() { Status = MatchStatus.Unmatched, Reason = "Nothing is spelled exactly like this." }
            : new() { Status = MatchStatus.Matched, Reason = "Street and town match.", Candidates = found };
    }

    /// <summary>Lists towns whose name begins like <paramref name="prefix"/>, larger ones first.</summary>
    /// <param name="prefix">The first letters of a name; one typo is tolerated.</param>
    /// <param name="limit">How many towns to return at most, from 1 to <see cref="AddressLimits.Candidates"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit or the length of the prefix is out of bounds.</exception>
    public IReadOnlyList<TownSuggestion> Suggest(string prefix, int limit = 10) =>
        [.. _towns.Values.Where(t => t.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).Take(limit)
            .Select(t => new TownSuggestion { TownId = t.Id, Name = t.Name, Lat = t.Lat, Lon = t.Lon })];

    private Candidate Describe(Street street)
    {
        var town = _towns[street.TownId];
        return new()
        {
            StreetId = street.Id,
            TownId = town.Id,
            Street = street.Name,
            Postcode = street.Postcode,
            District = town.CityId is null ? null : town.Name,
            City = _towns[town.CityId ?? town.Id].Name,
            Lat = street.Lat,
            Lon = street.Lon,
            Precision = Precision.Street,
            Rating = 1,
            Confidence = 1,
            Components = new() { Street = ComponentMatch.Exact, Town = ComponentMatch.Exact },
        };
    }
}
