using System.Runtime.InteropServices;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>A distinct place, by its best match.</summary>
internal struct Place
{
    /// <summary>The position of the match among those of the search.</summary>
    public int Match;

    public int Piece;
    public int City;
    public int Key;
    public HouseLocation House;

    /// <summary>The cost of the match, with what the house number adds.</summary>
    public float Cost;

    /// <summary>Orders places of equal cost: the lower, the likelier.</summary>
    public long Order;
}

/// <summary>Turns matches into places: the house number picks among pieces, and each place is kept once.</summary>
internal sealed class Ranking(SearchIndex index, Pipeline search)
{
    /// <summary>
    /// The share of the house's cost that counts between different names or cities. It orders them and settles nothing:
    /// a number that the reference lacks is no reason to move an address to a namesake.
    /// </summary>
    private const float ShareAcrossStreets = 0.3f;

    /// <summary>The same number at two points this far apart shows that pieces of one name are two streets.</summary>
    private const double SameHouseKilometres = 0.5;

    /// <summary>A match this much worse than the best is passed over, even if it alone has the house.</summary>
    private const float Reach = Costs.Margin + 6.5f;

    private static readonly float[] CostOfHouse = [0, 1, 3.5f, 4, 6.5f];

    private static readonly Comparison<Place> ByCost = (a, b) => (a.Cost, a.Order, a.Match).CompareTo((b.Cost, b.Order, b.Match));

    private readonly List<Place> _places = [];
    private readonly Dictionary<(int City, int Key, bool IsAsTyped), float> _bestHouses = [];
    private readonly Dictionary<int, int> _firstOfPlace = [];

    /// <summary>The best first.</summary>
    public ReadOnlySpan<Place> Places => CollectionsMarshal.AsSpan(_places);

    public void Rank()
    {
        _places.Clear();
        var matches = search.Matches.All;
        for (var i = 0; i < matches.Length; i++)
        {
            if (matches[i].Cost <= search.Matches.Best + Reach)
            {
                _places.Add(PlaceOf(matches[i], i));
            }
        }

        if (_places.Count > 1)
        {
            AddHouseCosts();
            _places.Sort(ByCost);
            KeepEachOnce();
        }
    }

    private static float CostOf(in HouseLocation house) => CostOfHouse[(int)house.Fit] + (house.Miss / 200f);

    private Place PlaceOf(in Match match, int position)
    {
        var piece = index.Streets.PieceOf(match.Row);
        ref readonly var street = ref index.Streets[piece];
        var city = index.Towns[street.Town].City;

        // The larger city first; within a street the piece in the town that was named, and then the middle one.
        var withinStreet = (street.Town == match.Town.Town ? 0 : 2) + (street.Place == piece ? 0 : 1);
        return new()
        {
            Match = position,
            Piece = piece,
            City = city,
            Key = index.KeyOfRow(piece),
            House = index.Houses.Locate(piece, street.Position, search.Finder.Numbers.Read(match.Reading.Number)),
            Cost = match.Cost,
            Order = ((((long)-index.Towns[city].Size * 4) + withinStreet) << 32) + piece,
        };
    }

    private void AddHouseCosts()
    {
        if (index.Houses.Count == 0)
        {
            return;
        }

        _bestHouses.Clear();
        var places = CollectionsMarshal.AsSpan(_places);
        foreach (ref readonly var place in places)
        {
            var street = StreetOf(place);
            _bestHouses[street] = MathF.Min(CostOf(place.House), _bestHouses.GetValueOrDefault(street, Costs.Impossible));
        }

        var least = Costs.Impossible;
        foreach (ref var place in places)
        {
            place.Cost += CostOf(place.House) - ((1 - ShareAcrossStreets) * _bestHouses[StreetOf(place)]);
            least = MathF.Min(least, place.Cost);
        }

        // Rivals know nothing of houses, so the best place must cost what the best match did.
        foreach (ref var place in places)
        {
            place.Cost -= least - search.Matches.Best;
        }
    }

    // "Bekstraat" and "Beekstraat" have one key, and are two streets.
    private (int, int, bool) StreetOf(in Place place) =>
        (place.City, place.Key, search.Matches.All[place.Match].Street.Differences == Differences.None);

    private void KeepEachOnce()
    {
        _firstOfPlace.Clear();
        var places = CollectionsMarshal.AsSpan(_places);
        var kept = 0;
        foreach (var place in places)
        {
            if (place.Cost > places[0].Cost + Costs.Margin)
            {
                break;
            }

            var id = index.Streets[place.Piece].Place;
            if (_firstOfPlace.TryAdd(id, kept) || IsAnotherHouse(place, places[_firstOfPlace[id]..kept], id))
            {
                places[kept++] = place;
            }
        }

        CollectionsMarshal.SetCount(_places, kept);
    }

    private bool IsAnotherHouse(in Place place, ReadOnlySpan<Place> earlier, int id)
    {
        foreach (ref readonly var other in earlier)
        {
            if (index.Streets[other.Piece].Place == id && (place.House.Fit != HouseFit.Known || other.House.Fit != HouseFit.Known
                || place.House.Position.KilometresTo(other.House.Position) <= SameHouseKilometres))
            {
                return false;
            }
        }

        return true;
    }
}
