using System.Runtime.InteropServices;
using Geocode.Engine;

namespace Geocode.Worker.Reference.Changes;

/// <summary>
/// Passes a reference's rows on, and keeps eight bytes of each to compare it with another. A row is known by its name or number
/// and by what it belongs to. Ids do not count, since two folders may number different streets alike, or one street differently.
/// </summary>
/// <param name="source">Stays the caller's to close.</param>
/// <param name="atEnd">Called after the last row, while an import can still be stopped.</param>
internal sealed class Census(IReferenceSource source, Action<Census>? atEnd = null) : IReferenceSource
{
    private const int MostExamples = 5;
    private const long Odd = 0x2545F4914F6CDD1D;

    private readonly List<long> _towns = [], _streets = [], _places = [], _crossings = [], _houses = [];
    private readonly Dictionary<long, long> _cityOfTown = [], _keyOfStreet = [];
    private readonly Dictionary<long, string> _cityNames = [];

    /// <summary>Reads all rows for nothing but this.</summary>
    public static Census Of(IReferenceSource source, CancellationToken cancellation)
    {
        var census = new Census(source);
        Drain(census.ReadTowns());
        Drain(census.ReadStreets());
        Drain(census.ReadPlaces());
        Drain(census.ReadCrossings());
        Drain(census.ReadHouses());
        return census;

        void Drain<T>(IEnumerable<T> rows)
        {
            foreach (var _ in rows)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    public IEnumerable<Town> ReadTowns()
    {
        var towns = source.ReadTowns().ToList();
        var names = towns.DistinctBy(town => town.Id).ToDictionary(town => town.Id, town => town.Name);
        foreach (var town in towns)
        {
            var city = names.GetValueOrDefault(town.CityId ?? town.Id, town.Name);
            var key = _cityOfTown[town.Id] = Key(0, city);
            _cityNames[key] = city;
            _towns.Add(town.CityId is null ? key : Key(key, town.Name));
        }

        return towns;
    }

    public IEnumerable<Street> ReadStreets()
    {
        foreach (var street in source.ReadStreets())
        {
            _streets.Add(_keyOfStreet[street.Id] = Key(_cityOfTown.GetValueOrDefault(street.TownId), street.Name));
            yield return street;
        }
    }

    public IEnumerable<Place> ReadPlaces()
    {
        foreach (var place in source.ReadPlaces())
        {
            _places.Add(Key(_cityOfTown.GetValueOrDefault(place.TownId), place.Name));
            yield return place;
        }
    }

    public IEnumerable<Crossing> ReadCrossings()
    {
        foreach (var at in source.ReadCrossings())
        {
            _crossings.Add(_keyOfStreet.GetValueOrDefault(at.StreetId) ^ _keyOfStreet.GetValueOrDefault(at.OtherStreetId));
            yield return at;
        }
    }

    public IEnumerable<House> ReadHouses()
    {
        foreach (var house in source.ReadHouses())
        {
            _houses.Add(Key(_keyOfStreet.GetValueOrDefault(house.StreetId), house.Number));
            yield return house;
        }

        _keyOfStreet.Clear();
        _keyOfStreet.TrimExcess();
        atEnd?.Invoke(this);
    }

    public ReferenceChange Since(Census? old)
    {
        var lost = (old?._cityNames ?? []).ExceptBy(_cityNames.Keys, city => city.Key).Select(city => city.Value);
        return new(
            Compare(old?._towns ?? [], _towns),
            Compare(old?._streets ?? [], _streets),
            Compare(old?._houses ?? [], _houses),
            Compare(old?._places ?? [], _places),
            Compare(old?._crossings ?? [], _crossings),
            [.. lost.Order(StringComparer.Ordinal).Take(MostExamples)]);
    }

    public void Dispose()
    {
        // The source is not ours.
    }

    /// <summary>Differs from one process to the next, and is never stored.</summary>
    private static long Key(long parent, string name) => (parent + name.GetHashCode(StringComparison.OrdinalIgnoreCase)) * Odd;

    private static RowChange Compare(List<long> before, List<long> after)
    {
        CollectionsMarshal.AsSpan(before).Sort();
        CollectionsMarshal.AsSpan(after).Sort();
        var kept = 0;
        for (var (i, j) = (0, 0); i < before.Count && j < after.Count;)
        {
            var order = before[i].CompareTo(after[j]);
            (i, j, kept) = (order <= 0 ? i + 1 : i, order >= 0 ? j + 1 : j, order == 0 ? kept + 1 : kept);
        }

        return new(kept, Added: after.Count - kept, Removed: before.Count - kept);
    }
}
