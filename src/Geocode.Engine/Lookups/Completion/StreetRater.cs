using Geocode.Engine.Houses;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>Prices the street rows that it is shown, for one way to read the text, and puts them on the shortlist.</summary>
internal sealed class StreetRater(CompletionIndex index, NameFitter fitter, TownCompleter towns, Shortlist shortlist)
{
    // The ways to part the words. Each remembers its last fits, for rows come name by name or town by town.
    private readonly Split[] _splits = new Split[2 * TypedText.MaxWords];
    private int _splitCount;
    private Roles _roles = null!;
    private Prominence _prominence;
    private Scope _scope = Scope.Everything;

    /// <summary>The least that any row so far has cost, apart from its prominence.</summary>
    public float BestFit { get; private set; }

    /// <summary>The town stands before the street or after it. At least one word is the street's.</summary>
    public void Begin(Roles roles, Prominence prominence, Scope scope)
    {
        (_roles, _prominence, _scope, _splitCount, BestFit) = (roles, prominence, scope, 0, Prices.Impossible);
        AddSplit(default);
        foreach (var word in roles.Words - TokenSet.Of(roles.Words.First))
        {
            AddSplit(roles.Words & TokenSet.Range(0, word));
            AddSplit(roles.Words - TokenSet.Range(0, word));
        }
    }

    /// <summary>Whether a name that these words fit can be meant, in whatever town.</summary>
    public bool MayBeMeant(TokenSet inName)
    {
        foreach (ref var split in _splits.AsSpan(0, _splitCount))
        {
            if ((split.StreetWords - inName).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    public void Rate(int row, int form, TokenSet inName)
    {
        var street = index.Search.Streets[row];
        var inTown = towns.WordsIn(street.Town);
        if (!(_roles.Words - inName - inTown).IsEmpty || (_roles.HasPostcode && !index.IsIn(street.Postcode, _roles.Postcodes)))
        {
            return;
        }

        var prominence = _prominence.OfStreet(street.Town, street.Position);
        foreach (ref var split in _splits.AsSpan(0, _splitCount))
        {
            var room = shortlist.Bar - prominence - _roles.Cost;
            if (room < 0 || !(split.StreetWords - inName).IsEmpty || !(split.TownWords - inTown).IsEmpty)
            {
                continue;
            }

            (split.StreetFit, split.Form) = (split.Form == form ? split.StreetFit : fitter.FitOf(form, split.StreetWords), form);
            if (split.StreetFit.Cost > room)
            {
                continue;
            }

            split.TownFit = split.Town == street.Town ? split.TownFit : towns.FitOf(street.Town, split.TownWords);
            split.Town = street.Town;
            if (split.StreetFit.Cost + split.TownFit.Cost <= room)
            {
                Offer(row, split, prominence);
            }
        }
    }

    private void AddSplit(TokenSet townWords)
    {
        if ((townWords - towns.Words).IsEmpty)
        {
            _splits[_splitCount++] = new(_roles.Words - townWords, townWords);
        }
    }

    private void Offer(int row, in Split split, float prominence)
    {
        var (streets, houses) = (index.Search.Streets, index.Search.Houses);
        var piece = streets.PieceOf(row);
        var street = streets[piece];
        var house = houses.Locate(piece, street.Position, _roles.Number);
        if (!_scope.Contains(house.Position) || (!_scope.Has(Layers.Street) && houses.Of(piece).IsEmpty))
        {
            return;
        }

        var cost = _roles.Cost + split.StreetFit.Cost + split.TownFit.Cost + CostOf(house, piece)
            + (streets.IsAltName(row) ? Prices.OtherName : 0) + (piece == street.Middle ? 0 : Prices.OuterPiece);
        BestFit = Math.Min(BestFit, cost);
        Fit? townFit = split.TownWords.IsEmpty ? null : split.TownFit;
        shortlist.Add(new(street.Middle, cost + prominence, _roles, piece, street.Town, -1, split.StreetFit, townFit));
    }

    // Of two pieces that lack the number, the one with the nearer numbers is cheaper.
    private float CostOf(HouseLocation house, int piece) =>
        _roles.Number.IsNone || house.Fit == HouseFit.Known ? 0
        : house.Fit == HouseFit.Untold ? Prices.NumberUntold
        : house.Fit == HouseFit.Base || StoredNumbers.AnyContinues(index.Search.Houses.Of(piece), _roles) ? Prices.NumberBegun
        : Prices.NumberMissing + (2 * Prices.OuterPiece * house.Miss);

    private struct Split(TokenSet streetWords, TokenSet townWords)
    {
        public readonly TokenSet StreetWords = streetWords, TownWords = townWords;
        public int Form = -1, Town = -1;
        public Fit StreetFit, TownFit;
    }
}
