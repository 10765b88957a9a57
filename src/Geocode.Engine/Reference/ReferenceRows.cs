using System.Runtime.InteropServices;

namespace Geocode.Engine.Reference;

/// <summary>A street piece as it waits for the build. Texts are ids into the lists of <see cref="ReferenceRows"/>.</summary>
internal readonly record struct PendingStreet(long Id, long TownId, int Name, int Postcode, Position Position, int[]? AltNames);

internal readonly record struct PendingHouse(long StreetId, HouseRow Row);

/// <summary>Holds the rows of a reference compactly until the index is built, and refuses impossible ones.</summary>
internal sealed class ReferenceRows
{
    private static readonly Comparer<PendingStreet> ById = Comparer<PendingStreet>.Create((a, b) => a.Id.CompareTo(b.Id));

    private readonly Dictionary<string, int> _nameIds = [];
    private readonly Dictionary<string, int> _postcodeIds = [];

    public List<Town> Towns { get; } = [];

    public List<PendingStreet> Streets { get; } = [];

    public List<string> StreetNames { get; private set; } = [];

    public List<string> Postcodes { get; private set; } = [];

    public List<PendingHouse> Houses { get; } = [];

    public List<Place> Places { get; } = [];

    public List<Crossing> Crossings { get; } = [];

    /// <summary>The distinct house numbers that are more than digits.</summary>
    public List<string> CompoundNumbers { get; } = [];

    private Dictionary<string, int> CompoundIds { get; } = [];

    public void Add(Town town)
    {
        Check("Town", town.Id, town.Name, town.Lat, town.Lon);
        Towns.Add(town);
    }

    public void Add(Street street)
    {
        Check("Street", street.Id, street.Name, street.Lat, street.Lon);
        var postcode = string.IsNullOrWhiteSpace(street.Postcode) ? -1 : Intern(street.Postcode.Trim(), _postcodeIds, Postcodes);
        var altNames = street.AltNames is { Count: > 0 } names ? InternAll(names) : null;
        var name = Intern(street.Name, _nameIds, StreetNames);
        Streets.Add(new(street.Id, street.TownId, name, postcode, Position.Of(street.Lat, street.Lon), altNames));
    }

    public void Add(House house)
    {
        Check("A house of street", house.StreetId, "house", house.Lat, house.Lon);
        var position = Position.Of(house.Lat, house.Lon);
        var row = HouseNumber.TryParsePlain(house.Number, out var value)
            ? new HouseRow(value, HouseRow.Plain, position)
            : new HouseRow(0, Intern(house.Number ?? "", CompoundIds, CompoundNumbers), position);
        Houses.Add(new(house.StreetId, row));
    }

    public void Add(Place place)
    {
        Check("Place", place.Id, place.Name, place.Lat, place.Lon);
        Places.Add(place);
    }

    public void Add(Crossing crossing)
    {
        Check("A crossing of street", crossing.StreetId, "crossing", crossing.Lat, crossing.Lon);
        Crossings.Add(crossing);
    }

    /// <summary>The position of a street among the sorted ones.</summary>
    /// <param name="id">Its id.</param>
    /// <param name="user">What refers to it, as the error names it.</param>
    public int IndexOfStreet(long id, string user) => Streets.BinarySearch(new() { Id = id }, ById) is >= 0 and var street
        ? street
        : throw new InvalidDataException($"{user} the street {id}, which does not exist.");

    /// <summary>Orders towns and streets by id and renumbers their texts, so nothing depends on the order of arrival.</summary>
    public void Sort()
    {
        Towns.Sort((a, b) => a.Id.CompareTo(b.Id));
        var streets = CollectionsMarshal.AsSpan(Streets);
        if (FirstDisorder(streets) >= 0)
        {
            Streets.Select(street => street.Id).ToArray().AsSpan().Sort(streets);
        }

        if (FirstDisorder(streets) is >= 0 and var twice)
        {
            throw new InvalidDataException($"The street id {streets[twice].Id} is used twice.");
        }

        var names = new Renumbering(StreetNames);
        var postcodes = new Renumbering(Postcodes);
        Converter<int, int> renumberName = names.Of;
        foreach (ref var street in streets)
        {
            street = street with
            {
                Name = names.Of(street.Name),
                Postcode = street.Postcode < 0 ? -1 : postcodes.Of(street.Postcode),
                AltNames = street.AltNames is null ? null : Array.ConvertAll(street.AltNames, renumberName),
            };
        }

        (StreetNames, Postcodes) = (names.Texts, postcodes.Texts);
    }

    private static int FirstDisorder(ReadOnlySpan<PendingStreet> streets)
    {
        for (var i = 1; i < streets.Length; i++)
        {
            if (streets[i].Id <= streets[i - 1].Id)
            {
                return i;
            }
        }

        return -1;
    }

    private static void Check(string what, long id, string? name, double lat, double lon)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new InvalidDataException($"{what} {id} has no name.");
        }

        if (!Position.IsValid(lat, lon))
        {
            throw new InvalidDataException(
                FormattableString.Invariant($"{what} {id} lies at {lat}, {lon}, which is not on Earth."));
        }
    }

    private static int Intern(string text, Dictionary<string, int> ids, List<string> texts)
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, text, out var exists);
        if (!exists)
        {
            id = texts.Count;
            texts.Add(text);
        }

        return id;
    }

    private int[] InternAll(IReadOnlyList<string> names) =>
        [.. names.Where(name => !string.IsNullOrWhiteSpace(name)).Select(name => Intern(name, _nameIds, StreetNames))];

    private sealed class Renumbering(List<string> old)
    {
        private readonly int[] _countAfter = new int[old.Count];

        public List<string> Texts { get; } = new(old.Count);

        public int Of(int id)
        {
            if (_countAfter[id] == 0)
            {
                Texts.Add(old[id]);
                _countAfter[id] = Texts.Count;
            }

            return _countAfter[id] - 1;
        }
    }
}
