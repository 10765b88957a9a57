using System.Runtime.InteropServices;

namespace Geocode.Engine.Reference;

/// <summary>A street piece as it waits for the build. Town and postcode are positions in the lists of its rows.</summary>
internal readonly record struct PendingStreet(long Id, int Town, int Postcode, Position Position, int FirstName, int NameCount);

/// <summary>Houses that arrived one after another, and stand on one street.</summary>
internal record struct HouseRun(long StreetId, int Count);

/// <summary>Holds the rows of a reference compactly until the index is built, and refuses impossible ones.</summary>
internal sealed class ReferenceRows
{
    private readonly Dictionary<long, int> _townPositions = [];
    private readonly Dictionary<string, int> _postcodePositions = [];
    private readonly Dictionary<string, int> _compoundPositions = [];

    public List<Town> Towns { get; } = [];

    public ChunkedList<PendingStreet> Streets { get; private set; } = new();

    /// <summary>The distinct towns that streets claim to lie in.</summary>
    public List<long> TownIds { get; } = [];

    public NameList StreetNames { get; } = new();

    public List<string> Postcodes { get; private set; } = [];

    public ChunkedList<HouseRow> Houses { get; } = new();

    public ChunkedList<HouseRun> HouseRuns { get; } = new();

    public List<Place> Places { get; } = [];

    public List<Crossing> Crossings { get; } = [];

    /// <summary>The distinct house numbers that are more than digits.</summary>
    public List<string> CompoundNumbers { get; } = [];

    public void Add(Town town)
    {
        Check("Town", town.Id, town.Name, town.Lat, town.Lon);
        Towns.Add(town);
    }

    public void Add(Street street)
    {
        Check("Street", street.Id, street.Name, street.Lat, street.Lon);
        var postcode = string.IsNullOrWhiteSpace(street.Postcode)
            ? -1
            : Intern(street.Postcode.Trim(), _postcodePositions, Postcodes);
        var first = StreetNames.Uses;
        StreetNames.Use(street.Name);
        for (var i = 0; i < street.AltNames?.Count; i++)
        {
            if (!string.IsNullOrWhiteSpace(street.AltNames[i]))
            {
                StreetNames.Use(street.AltNames[i]);
            }
        }

        var town = Intern(street.TownId, _townPositions, TownIds);
        Streets.Add(new(street.Id, town, postcode, Position.Of(street.Lat, street.Lon), first, StreetNames.Uses - first));
    }

    public void Add(House house)
    {
        Check("A house of street", house.StreetId, "house", house.Lat, house.Lon);
        var position = Position.Of(house.Lat, house.Lon);
        Houses.Add(HouseNumber.TryParsePlain(house.Number, out var value)
            ? new(value, HouseRow.Plain, position)
            : new(0, Intern(house.Number ?? "", _compoundPositions, CompoundNumbers), position));
        if (HouseRuns.Count == 0 || HouseRuns[HouseRuns.Count - 1].StreetId != house.StreetId)
        {
            HouseRuns.Add(new(house.StreetId, 0));
        }

        HouseRuns[HouseRuns.Count - 1].Count++;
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

    /// <summary>The positions in <see cref="StreetNames"/> of a sorted street's names, its own first.</summary>
    public ReadOnlySpan<int> NamesOf(in PendingStreet street) => StreetNames.OfUses(street.FirstName, street.NameCount);

    /// <summary>The position of a street among the sorted ones.</summary>
    /// <param name="id">Its id.</param>
    /// <param name="user">What refers to it, as the error names it.</param>
    public int IndexOfStreet(long id, string user)
    {
        // Ids often have no gaps, and then the first guess is right.
        var guess = Streets.Count == 0 ? 0 : (int)Math.Clamp(id - Streets[0].Id, 0, Streets.Count - 1);
        for (int first = 0, end = Streets.Count; first < end; guess = first + ((end - first) / 2))
        {
            if (Streets[guess].Id == id)
            {
                return guess;
            }

            (first, end) = Streets[guess].Id < id ? (guess + 1, end) : (first, guess);
        }

        throw new InvalidDataException($"{user} the street {id}, which does not exist.");
    }

    /// <summary>Orders towns and streets by id and renumbers their texts, so nothing depends on the order of arrival.</summary>
    public void Sort()
    {
        Towns.Sort((a, b) => a.Id.CompareTo(b.Id));
        if (FirstDisorder() >= 0)
        {
            SortStreets();
        }

        if (FirstDisorder() is >= 0 and var twice)
        {
            throw new InvalidDataException($"The street id {Streets[twice].Id} is used twice.");
        }

        var postcodes = new Renumbering(Postcodes.Count);
        for (var i = 0; i < Streets.Count; i++)
        {
            ref var street = ref Streets[i];
            street = street with { Postcode = street.Postcode < 0 ? -1 : postcodes.Of(street.Postcode) };
        }

        Postcodes = [.. postcodes.Old.Select(old => Postcodes[old])];
        StreetNames.Renumber(Streets);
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

    private static int Intern<T>(T value, Dictionary<T, int> positions, List<T> values)
        where T : notnull
    {
        ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, value, out var exists);
        if (!exists)
        {
            position = values.Count;
            values.Add(value);
        }

        return position;
    }

    private int FirstDisorder()
    {
        for (var i = 1; i < Streets.Count; i++)
        {
            if (Streets[i].Id <= Streets[i - 1].Id)
            {
                return i;
            }
        }

        return -1;
    }

    private void SortStreets()
    {
        int[] order = [.. Enumerable.Range(0, Streets.Count)];
        Array.Sort(Array.ConvertAll(order, i => Streets[i].Id), order);
        var sorted = new ChunkedList<PendingStreet>();
        Array.ForEach(order, i => sorted.Add(Streets[i]));
        Streets = sorted;
    }
}
