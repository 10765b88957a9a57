using System.Runtime.InteropServices;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>A distinct contender, by its best match.</summary>
internal struct Contender
{
    /// <summary>The position of the match among those of the search.</summary>
    public int Match;

    public int Piece;
    public int City;
    public int Key;
    public HouseLocation House;

    /// <summary>The cost of the match, with what the house number adds.</summary>
    public float Cost;

    /// <summary>Orders contenders of equal cost: the lower, the likelier.</summary>
    public long Order;
}

/// <summary>Turns matches into contenders: the house number picks among pieces, and each contender is kept once.</summary>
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

    private static readonly Comparison<Contender> ByCost = (a, b) => (a.Cost, a.Order, a.Match).CompareTo((b.Cost, b.Order, b.Match));

    private readonly List<Contender> _contenders = [];
    private readonly Dictionary<(int City, int Key, bool IsAsTyped), float> _bestHouses = [];
    private readonly Dictionary<int, int> _firstOfStreet = [];

    /// <summary>The best first.</summary>
    public ReadOnlySpan<Contender> Contenders => CollectionsMarshal.AsSpan(_contenders);

    public void Rank()
    {
        _contenders.Clear();
        var matches = search.Matches.All;
        for (var i = 0; i < matches.Length; i++)
        {
            if (matches[i].Cost <= search.Matches.Best + Reach)
            {
                _contenders.Add(ContenderOf(matches[i], i));
            }
        }

        if (_contenders.Count > 1)
        {
            AddHouseCosts();
            _contenders.Sort(ByCost);
            KeepEachOnce();
        }
    }

    private static float CostOf(in HouseLocation house) => CostOfHouse[(int)house.Fit] + (house.Miss / 200f);

    private Contender ContenderOf(in Match match, int position)
    {
        var piece = index.Streets.PieceOf(match.Row);
        ref readonly var street = ref index.Streets[piece];
        var city = index.Towns[street.Town].City;

        // The larger city first; within a street the piece in the town that was named, and then the middle one.
        var withinStreet = (street.Town == match.Town.Town ? 0 : 2) + (street.Middle == piece ? 0 : 1);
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
        var contenders = CollectionsMarshal.AsSpan(_contenders);
        foreach (ref readonly var contender in contenders)
        {
            var street = StreetOf(contender);
            _bestHouses[street] = MathF.Min(CostOf(contender.House), _bestHouses.GetValueOrDefault(street, Costs.Impossible));
        }

        var least = Costs.Impossible;
        foreach (ref var contender in contenders)
        {
            contender.Cost += CostOf(contender.House) - ((1 - ShareAcrossStreets) * _bestHouses[StreetOf(contender)]);
            least = MathF.Min(least, contender.Cost);
        }

        // Rivals know nothing of houses, so the best contender must cost what the best match did.
        foreach (ref var contender in contenders)
        {
            contender.Cost -= least - search.Matches.Best;
        }
    }

    // "Bekstraat" and "Beekstraat" have one key, and are two streets.
    private (int, int, bool) StreetOf(in Contender contender) =>
        (contender.City, contender.Key, search.Matches.All[contender.Match].Street.Differences == Differences.None);

    private void KeepEachOnce()
    {
        _firstOfStreet.Clear();
        var contenders = CollectionsMarshal.AsSpan(_contenders);
        var kept = 0;
        foreach (var contender in contenders)
        {
            if (contender.Cost > contenders[0].Cost + Costs.Margin)
            {
                break;
            }

            var id = index.Streets[contender.Piece].Middle;
            if (_firstOfStreet.TryAdd(id, kept) || IsAnotherHouse(contender, contenders[_firstOfStreet[id]..kept], id))
            {
                contenders[kept++] = contender;
            }
        }

        CollectionsMarshal.SetCount(_contenders, kept);
    }

    private bool IsAnotherHouse(in Contender contender, ReadOnlySpan<Contender> earlier, int id)
    {
        foreach (ref readonly var other in earlier)
        {
            if (index.Streets[other.Piece].Middle == id && (contender.House.Fit != HouseFit.Known || other.House.Fit != HouseFit.Known
                || contender.House.Position.KilometresTo(other.House.Position) <= SameHouseKilometres))
            {
                return false;
            }
        }

        return true;
    }
}
