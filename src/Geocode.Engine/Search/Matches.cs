using System.Runtime.InteropServices;
using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>A street row that fits a reading.</summary>
internal struct Match
{
    public Reading Reading;
    public TownHit Town;
    public NameFit Street;
    public int Row;

    /// <summary>The first row of the piece that <see cref="Row"/> belongs to.</summary>
    public int Piece;

    public HouseLocation House;

    /// <summary>
    /// The cost of the reading, the town, its areas and the postcode, as far as they are the same throughout the city.
    /// </summary>
    public float CostOfTown;

    /// <summary>Everything but the house number.</summary>
    public float Cost;

    /// <summary>The row lies in the city of the district that was named, but not in that district.</summary>
    public bool IsInPeriphery;

    /// <summary>It is in the periphery, but the address also gives its city's name or its very postcode.</summary>
    public bool IsPinned;
}

/// <summary>The matches of a query, and the bound that they and the rival set on the rest of its search.</summary>
internal sealed class Matches(SearchIndex index, Query query, ReadingFinder readings)
{
    /// <summary>Past this many, only a match that beats all others is kept.</summary>
    private const int Capacity = 1024;

    /// <summary>How much further a search looks while no good match has the house.</summary>
    private const float ForTheHouse = 2.5f;

    private readonly List<Match> _matches = [];
    private readonly HouseChooser _houses = new(index, readings);
    private float _bestWithHouse;

    public ReadOnlySpan<Match> All => CollectionsMarshal.AsSpan(_matches);

    public float Best { get; private set; }

    /// <summary>The cost of the best explanation so far by which the address is not in the reference.</summary>
    public float Rival { get; set; }

    /// <summary>A match that costs more would be neither offered nor a serious second.</summary>
    public float Bound => MathF.Min(WorstSecond, Rival + Costs.Offer);

    public float WorstSecond => MathF.Min(_bestWithHouse, Best + ForTheHouse) + Costs.Margin;

    /// <summary>Whether the best match has the house or its neighbours, as far as the address and the reference tell.</summary>
    public bool HasTheHouse => _bestWithHouse < Best + ForTheHouse;

    public void Clear()
    {
        _matches.Clear();
        _houses.Clear();
        Best = Rival = _bestWithHouse = Costs.Impossible;
    }

    /// <summary>What a street of the hit's town may cost at most.</summary>
    public float Budget(in Reading reading, in TownHit hit) =>
        Bound - reading.Cost - hit.LeastCost - (reading.Postcode?.LeastCostIn(index.Towns[hit.Town].City) ?? 0);

    /// <summary>Adds a row of the city of a priced hit.</summary>
    public void Add(Reading reading, in TownHit hit, int row, NameFit fit)
    {
        var piece = index.Streets.PieceOf(row);
        var house = _houses.Locate(ref reading, piece);
        fit += TakesTheNumber(reading, row) ? new(Costs.NumberAsName, Differences.NoLastWord) : default;
        var street = index.Streets[row];
        var city = index.Towns[hit.Town].City;
        var isInPeriphery = hit.Town != city && street.Town != hit.Town;
        var isPinned = isInPeriphery && (NamesTheCityToo(hit) || IsPinnedByPostcode(reading, city, street));
        var costOfTown = reading.Cost + hit.Fit.Cost + (isInPeriphery ? Periphery(hit, isPinned) : 0)
            + readings.Areas.CostIn(reading.Areas, city);
        var costOfAltName = index.Streets.IsAltName(row) ? Costs.AltName : 0;
        var costOfPostcode = reading.Postcode?.CostAt(city, street.Postcode, street.Position) ?? 0;
        var cost = costOfTown + fit.Cost + costOfAltName + costOfPostcode;
        if (_matches.Count < Capacity || cost < Best)
        {
            var lacksTheHouse = house.Fit > HouseFit.Between && !house.Number.IsNone && index.Houses.Count > 0;
            (Best, _bestWithHouse) = (MathF.Min(Best, cost), lacksTheHouse ? _bestWithHouse : MathF.Min(_bestWithHouse, cost));
            costOfTown += reading.Postcode?.CostIn(city) ?? 0;
            _matches.Add(new()
            {
                Reading = reading,
                Town = hit,
                Street = fit,
                Row = row,
                Piece = piece,
                House = house,
                CostOfTown = costOfTown,
                Cost = cost,
                IsInPeriphery = isInPeriphery,
                IsPinned = isPinned,
            });
        }
    }

    /// <summary>
    /// What a search must allow for a street outside the hit's district. With a typo too, few are worth offering.
    /// </summary>
    public float SurchargeOfPeriphery(in TownHit hit) =>
        Periphery(hit, NamesTheCityToo(hit)) + (hit.Edits > 0 ? Costs.TwoKinds : 0);

    // "Hafenring 2" is a house rather than Hafenring II, unless another number is the house's.
    private bool TakesTheNumber(in Reading reading, int row)
    {
        var (first, last) = (reading.Street!.Tokens.First, reading.Street.Tokens.End - 1);
        var hasBareNumber = query.Numbers.Has(last)
            || (query.Numbers.Has(first) && !query.Tokens[first].HasDot && !query.IsAttached(first + 1));
        return hasBareNumber && reading.Number.IsEmpty && !index.Streets.NameOf(row).Any(char.IsAsciiDigit);
    }

    private bool NamesTheCityToo(in TownHit hit) => hit.Evidence == TownEvidence.NameAndCity
        || (hit is { Edits: 0, Name: >= 0 } && index.TownNames.BeginsWithNameOf(hit.Name, index.Towns[hit.Town].City));

    // A postcode says as much as a district only where a city has about as many of them.
    private bool IsPinnedByPostcode(in Reading reading, int city, in StreetRow street) =>
        street.Postcode >= 0 && reading.Postcode?.Id == street.Postcode
        && index.Towns[city].Postcodes > Math.Max(1, index.Towns[city].Districts / 2);

    /// <summary>The cost of a street outside the hit's district. The more districts, the less one says of the others.</summary>
    private float Periphery(in TownHit hit, bool isPinned) =>
        Costs.OutsideDistrict + (isPinned ? 0 : Nats.OfOneIn(index.Towns.CityOf(hit.Town).Districts));
}
