using System.Runtime.InteropServices;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;

namespace Geocode.Engine.Search;

/// <summary>A distinct contender, by its best match.</summary>
internal struct Contender
{
    /// <summary>The position of the match among those of the search.</summary>
    public int Match;

    public int City;
    public int Key;

    /// <summary>The cost of the match, with what the house number adds.</summary>
    public float Cost;

    /// <summary>Orders contenders of equal cost: the lower, the likelier.</summary>
    public long Order;
}

/// <summary>Turns matches into contenders: the house number picks among pieces, and each contender is kept once.</summary>
internal sealed class Ranking(SearchIndex index, Pipeline search)
{
    /// <summary>
    /// The share of the house's cost that counts against a street whose name was written in full. It settles nothing: a
    /// number that the reference lacks is no reason to move an address to a namesake. One that lacks a word needs its house.
    /// </summary>
    private const float ShareAcrossStreets = 0.3f;

    /// <summary>The same number at two points this far apart shows that pieces of one name are two streets.</summary>
    private const double SameHouseKilometres = 0.5;

    /// <summary>A match this much worse than the best is passed over, even if it alone has the house.</summary>
    private const float Reach = Costs.Margin + 6.5f;


    private static readonly Comparison<Contender> ByCost = (a, b) =>
        (a.Cost, a.Order, a.Match).CompareTo((b.Cost, b.Order, b.Match));

    private readonly List<Contender> _contenders = [];
    private readonly Dictionary<(int City, int Key, bool IsAsTyped), float> _bestHouses = [];
    private readonly Dictionary<int, int> _firstOfStreet = [];
    private bool _crossesABorder;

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

    private ref readonly Match MatchOf(in Contender contender) => ref search.Matches.All[contender.Match];

    private Contender ContenderOf(in Match match, int position)
    {
        var piece = match.Piece;
        var street = index.Streets[piece];
        var city = index.Towns[street.Town].City;

        // The larger city first; within a street the piece in the town that was named, and then the middle one.
        var withinStreet = (street.Town == match.Town.Town ? 0 : 2) + (street.Middle == piece ? 0 : 1);
        return new()
        {
            Match = position,
            City = city,
            Key = index.KeyOfRow(piece),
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
        _crossesABorder = _contenders.Exists(contender => MatchOf(contender).Town.IsAcrossABorder);
        var contenders = CollectionsMarshal.AsSpan(_contenders);
        foreach (ref readonly var contender in contenders)
        {
            var street = StreetOf(contender);
            _bestHouses[street] = MathF.Min(CostOfHouse(contender), _bestHouses.GetValueOrDefault(street, Costs.Impossible));
        }

        var least = Costs.Impossible;
        foreach (ref var contender in contenders)
        {
            var forgiven = MatchOf(contender).Street.Has(Differences.Incomplete) ? 0 : 1 - ShareAcrossStreets;
            contender.Cost += CostOfHouse(contender) - (forgiven * _bestHouses[StreetOf(contender)]);
            least = MathF.Min(least, contender.Cost);
        }

        // Rivals know nothing of houses, so the best contender must cost what the best match did.
        foreach (ref var contender in contenders)
        {
            contender.Cost -= least - search.Matches.Best;
        }
    }

    private float CostOfHouse(in Contender contender) => HouseChooser.CostOf(MatchOf(contender).House);

    // "Bekstraat" and "Beekstraat" have one key, and are two streets. One street may go on in the next town.
    private (int, int, bool) StreetOf(in Contender contender) =>
        (_crossesABorder ? 0 : contender.City, contender.Key, MatchOf(contender).Street.IsExact);

    private void KeepEachOnce()
    {
        _firstOfStreet.Clear();
        var contenders = CollectionsMarshal.AsSpan(_contenders);
        var kept = 0;
        foreach (var contender in contenders)
        {
            ref readonly var match = ref MatchOf(contender);
            var id = index.Streets[match.Piece].Middle;
            var isClose = contender.Cost <= contenders[0].Cost + Costs.Margin && !IsTheBestBeyondABorder(contender, kept);
            if (!_firstOfStreet.TryGetValue(id, out var first))
            {
                first = isClose ? _firstOfStreet[id] = kept : -1;
            }
            else if (match.House.Fit == HouseFit.Known && MatchOf(contenders[first]).House.Fit >= HouseFit.Untold
                && match.Reading.Street == MatchOf(contenders[first]).Reading.Street)
            {
                // On one street, the piece with the house beats the piece with the postcode.
                contenders[first].Match = contender.Match;
            }

            if (isClose && IsAnotherHouse(contender, contenders[first..kept], id))
            {
                contenders[kept++] = contender;
            }
        }

        CollectionsMarshal.SetCount(_contenders, kept);
    }

    private bool IsTheBestBeyondABorder(in Contender contender, int kept) =>
        kept > 0 && MatchOf(_contenders[0]).Town.Evidence == TownEvidence.AlongTheStreet && contender.Key == _contenders[0].Key
        && !MatchOf(contender).House.IsStored;

    private bool IsAnotherHouse(in Contender contender, ReadOnlySpan<Contender> earlier, int id)
    {
        var house = MatchOf(contender).House;
        foreach (ref readonly var before in earlier)
        {
            ref readonly var other = ref MatchOf(before);
            if (index.Streets[other.Piece].Middle == id && (house.Fit != HouseFit.Known || other.House.Fit != HouseFit.Known
                || house.Position.KilometresTo(other.House.Position) <= SameHouseKilometres))
            {
                return false;
            }
        }

        return true;
    }
}
