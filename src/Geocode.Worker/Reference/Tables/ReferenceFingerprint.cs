using System.IO.Hashing;
using System.Runtime.InteropServices;
using Geocode.Engine;

namespace Geocode.Worker.Reference.Tables;

/// <summary>A hash of the reference rows that does not depend on their order: the sum of one hash a row.</summary>
internal sealed class ReferenceFingerprint
{
    public long Value { get; private set; }

    public void Add(in Town town)
    {
        var hash = Hash(town.AltNames, Hash(town.Name, Hash(town.Id, town.CityId ?? town.Id, town.Lat, town.Lon, seed: 1)));
        Value += Hash(town.County, Hash(town.Region, Hash(town.Country, hash)));
    }

    public void Add(in Street street) => Value +=
        Hash(
            street.AltNames,
            Hash(street.Postcode, Hash(street.Name, Hash(street.Id, street.TownId, street.Lat, street.Lon, seed: 2))));

    public void Add(in House house) => Value += Hash(house.Number, Hash(house.StreetId, 0, house.Lat, house.Lon, seed: 3));

    public void Add(in Place place)
    {
        var hash = Hash(place.Id, place.TownId, place.Lat, place.Lon, seed: 4);
        hash = Hash(place.StreetId ?? 0, place.IsArea ? 1 : 0, 0, 0, hash);
        Value += Hash(place.AltNames, Hash(place.Number, Hash(place.Name, hash)));
    }

    public void Add(in Crossing at) => Value += Hash(at.StreetId, at.OtherStreetId, at.Lat, at.Lon, seed: 5);

    private static long Hash(long id, long parent, double lat, double lon, long seed)
    {
        ReadOnlySpan<long> numbers = [id, parent, BitConverter.DoubleToInt64Bits(lat), BitConverter.DoubleToInt64Bits(lon)];
        return (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(numbers), seed);
    }

    private static long Hash(string? text, long seed) => (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), seed);

    private static long Hash(IReadOnlyList<string>? names, long seed) =>
        names?.Aggregate(seed, (hash, name) => Hash(name, hash)) ?? seed;
}
