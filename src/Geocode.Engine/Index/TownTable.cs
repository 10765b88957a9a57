using System.Runtime.CompilerServices;
using System.Text;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>A town, and where its streets are in the <see cref="StreetTable"/>.</summary>
internal struct TownRow
{
    public long Id;
    public Position Position;

    /// <summary>The town itself, if it is a city.</summary>
    public int City;

    /// <summary>The street rows of the town; for a city, those of its districts included.</summary>
    public int FirstRow, EndRow;

    /// <summary>For a city, how many districts and postcodes it has.</summary>
    public int Districts, Postcodes;

    /// <summary>The postcode that most of the town's streets have, or -1.</summary>
    public int MainPostcode;

    public readonly int Size => EndRow - FirstRow;
}

/// <summary>All towns, each city followed by its districts, so that a city's streets can lie side by side.</summary>
internal sealed class TownTable
{
    private readonly TownRow[] _rows;
    private readonly ByteStrings _names = new();

    /// <param name="towns">Ordered by <see cref="Order"/>.</param>
    public TownTable(IReadOnlyList<Town> towns)
    {
        _rows = new TownRow[towns.Count];
        var city = 0;
        for (var i = 0; i < _rows.Length; i++)
        {
            var town = towns[i];
            city = town.CityId is null ? i : city;
            var position = Position.Of(town.Lat, town.Lon);
            _rows[i] = new() { Id = town.Id, Position = position, City = city, MainPostcode = -1 };
            _rows[city].Districts = i - city;
            _names.Add(Encoding.UTF8.GetBytes(town.Name));
            Cities += city == i ? 1 : 0;
        }

        _names.Trim();
    }

    /// <summary>The same towns, for another table of rows.</summary>
    public TownTable(TownTable other) => (_rows, _names, Cities) = ([.. other._rows], other._names, other.Cities);

    public int Count => _rows.Length;

    public int Cities { get; }

    public long Bytes => ((long)_rows.Length * Unsafe.SizeOf<TownRow>()) + _names.Bytes;

    /// <summary>Written to only while the index is built.</summary>
    public ref TownRow this[int town] => ref _rows[town];

    /// <summary>Puts each city before its districts. A district of a district belongs to the city at the top.</summary>
    public static Town[] Order(IReadOnlyList<Town> towns)
    {
        var byId = new Dictionary<long, int>(towns.Count);
        for (var i = 0; i < towns.Count; i++)
        {
            if (!byId.TryAdd(towns[i].Id, i))
            {
                throw new InvalidDataException($"The town id {towns[i].Id} is used twice.");
            }
        }

        var ordered = new Town[towns.Count];
        var keys = new (long City, bool IsDistrict, long Id)[towns.Count];
        for (var i = 0; i < ordered.Length; i++)
        {
            var (town, city) = (towns[i], CityOf(towns[i], towns, byId));
            (ordered[i], keys[i]) = (town with { CityId = city == town.Id ? null : city }, (city, city != town.Id, town.Id));
        }

        Array.Sort(keys, ordered);
        return ordered;
    }

    public void Prefetch(int town) => Cache.Prefetch(_rows, town);

    public string NameOf(int town) => Encoding.UTF8.GetString(_names[town]);

    public string CityNameOf(int town) => NameOf(_rows[town].City);

    public bool IsCity(int town) => _rows[town].City == town;

    public ref readonly TownRow CityOf(int town) => ref _rows[_rows[town].City];

    private static long CityOf(Town town, IReadOnlyList<Town> towns, Dictionary<long, int> byId)
    {
        var top = town;
        for (var depth = 0; top.CityId is { } parent && parent != top.Id; depth++)
        {
            top = byId.TryGetValue(parent, out var at)
                ? towns[at]
                : throw new InvalidDataException($"Town {town.Id} belongs to the city {parent}, which does not exist.");
            if (depth > byId.Count)
            {
                throw new InvalidDataException($"Town {town.Id} is a district of its own district.");
            }
        }

        return top.Id;
    }
}
