using Geocode.Worker.Files;
using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived;

/// <summary>Makes one house of the spots that have the same address, and counts the others. Thread-safe.</summary>
internal sealed class Repeats(Counts skipped)
{
    // Further apart than this, two spots may well be two houses of which the file has not told the difference.
    private const int SameHouseMetres = 25;

    private readonly Lock _lock = new();
    private (double Metres, string Address) _farthest;

    /// <summary>One sentence on the repeats that lie apart, or none.</summary>
    public IEnumerable<string> Remark => _farthest.Address is null ? [] :
    [
        $"Where rows with one address lie apart, the middle one is kept. The farthest is {_farthest.Metres:N0} m off, " +
        $"at {Quoted.Text(_farthest.Address)}.",
    ];

    public static string Key(string number) => number.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();

    /// <summary>A building, its entrances, shops and flats often all carry the address. The one in the middle is kept.</summary>
    public (string Number, GeoPoint Point)[] Merge(string street, IEnumerable<Spot> houses) =>
    [
        .. houses.GroupBy(spot => Key(spot.Number!)).OrderBy(number => number.Key, StringComparer.Ordinal)
            .Select(same => Merge(street, same.Select(spot => spot.Number!).Min(StringComparer.Ordinal)!, [.. same])),
    ];

    private (string, GeoPoint) Merge(string street, string number, Spot[] same)
    {
        if (same is [var only])
        {
            return (number, only.Point);
        }

        var middle = GeoPoint.Middle(same.Select(spot => spot.Point));
        var apart = same.Select(spot => middle.MetresTo(spot.Point)).Where(metres => metres > SameHouseMetres).ToList();
        skipped.Add("repeats of an address", same.Length - 1 - apart.Count);
        if (apart.Count > 0)
        {
            skipped.Add($"repeats of an address that lie more than {SameHouseMetres} m apart", apart.Count);
            lock (_lock)
            {
                var found = (Metres: apart.Max(), Address: $"{number} {street}");
                _farthest = found.CompareTo(_farthest) > 0 ? found : _farthest;
            }
        }

        return (number, middle);
    }
}
