using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Tokens that may be a postcode, and how much they speak against a city or a piece of street.</summary>
internal sealed class TypedPostcode(SearchIndex index)
{
    /// <summary>Postcodes that begin alike lie close together, so each shared symbol makes a mix-up likelier.</summary>
    private const float EachSharedSymbol = 1.7f;
    private const int MostSharedSymbols = 3;
    private const float EachKilometreAway = 0.5f;

    private const int ManyPostcodes = 20, StreetsOfAFinePostcode = 10;
    private const double NextDoorKilometres = 0.4;

    private static readonly byte[] Counting = [.. "123456789".Select(digit => Symbol.Of(digit))];

    private readonly byte[] _code = new byte[PostcodeIndex.MaxLength];
    private readonly EditPattern _pattern = new();
    private int _length;
    private bool _hasPattern;

    public TokenSet Tokens { get; private set; }

    /// <summary>The id in the reference, or -1.</summary>
    public int Id { get; private set; }

    /// <summary>How unusual it is that these tokens are the postcode.</summary>
    public float Cost { get; private set; }

    public bool LostItsZeros { get; private set; }

    public ReadOnlySpan<int> Cities => index.Postcodes.CitiesOf(Id);

    /// <summary>What people type to get past a form, such as 99999 or 12345.</summary>
    public bool IsFiller => !Code.ContainsAnyExcept(Code[0]) || Counting.StartsWith(Code);

    private ReadOnlySpan<byte> Code => _code.AsSpan(0, _length);

    public void Load(TokenSet tokens, ReadOnlySpan<byte> code, float cost, bool lostItsZeros)
    {
        code.CopyTo(_code);
        (Tokens, Id, Cost, LostItsZeros) = (tokens, index.Postcodes.IndexOf(code), cost, lostItsZeros);
        (_length, _hasPattern) = (code.Length, false);
    }

    /// <summary>No piece of the city costs less than this.</summary>
    public float LeastCostIn(int city) =>
        index.Postcodes.Count == 0 || Cities.Contains(city) ? 0
        : index.Towns[city].Postcodes == 0 ? Costs.UntoldPostcode
        : Costs.WrongPostcode - (MostSharedSymbols * EachSharedSymbol);

    public float CostIn(int city)
    {
        var main = index.Towns[city].MainPostcode;
        return main < 0 || Cities.Contains(city) ? LeastCostIn(city) : CostInsteadOf(main);
    }

    /// <summary>The cost for a piece of the city that has a postcode, or -1 for none.</summary>
    public float CostAt(int city, int postcode, Position position) =>
        postcode < 0 ? CostWithoutPostcode(city, position)
        : postcode == Id ? 0
        : !Cities.Contains(city) ? CostInsteadOf(postcode)
        : Holds(Id, postcode) ? 0
        : IsFinerThan(postcode) ? Costs.PieceWithoutPostcode + (IsNextDoor(city, position) ? 0 : Costs.PostcodeNextDoor)
        : IsNextDoor(city, position) ? Costs.PostcodeNextDoor
        : Costs.OtherPostcodeOfCity + (MathF.Log(index.Towns[city].Postcodes) / 2);

    /// <summary>Whether a piece's postcode is absent, or is only the first half of this one.</summary>
    public bool IsFinerThan(int postcode) => Id >= 0 && (postcode < 0 || Holds(postcode, Id));

    /// <summary>Whether a piece with some postcode may have this one too.</summary>
    public bool MayBeOf(int city, int postcode, Position position) =>
        postcode == Id || (Id >= 0 && (Holds(Id, postcode) || Holds(postcode, Id) || IsNextDoor(city, position)));

    /// <summary>Whether it has a shape that the reference's postcodes lack, and is no slip for the right one either.</summary>
    public bool LooksForeign(int postcode) =>
        (LostItsZeros || !(index.Postcodes.HasShapeOf(Code) || index.Postcodes.IsUsualShape(Code)))
        && !IsSlipFor(postcode);

    /// <summary>Whether it is a slip for another postcode, or lies in the same region.</summary>
    public bool IsCloseTo(int postcode) =>
        Code.CommonPrefixLength(index.Postcodes[postcode]) >= PostcodeIndex.RegionLength || IsSlipFor(postcode);

    public bool BeginsLike(int postcode) => Code.CommonPrefixLength(index.Postcodes[postcode]) > 0;

    private static bool IsShortOfADigit(ReadOnlySpan<byte> code, ReadOnlySpan<byte> meant) =>
        code.Length + 1 == meant.Length && meant.EndsWith(code[code.CommonPrefixLength(meant)..]);

    // "NP20" holds "NP20 3DH".
    private bool Holds(int coarse, int fine) =>
        index.Postcodes[fine].Length > index.Postcodes[coarse].Length + 1
            && index.Postcodes[fine].StartsWith(index.Postcodes[coarse]);

    // Where each street has several postcodes, a piece is stored with only one of them.
    private bool IsNextDoor(int city, Position position) =>
        index.Towns[city].Postcodes > Math.Max(ManyPostcodes, index.Towns[city].Size / StreetsOfAFinePostcode)
        && position.KilometresTo(index.Postcodes.CentreOf(Id)) <= NextDoorKilometres;

    // In a city of several postcodes, a piece far from this one most likely lies in another.
    private float CostWithoutPostcode(int city, Position position) =>
        index.Postcodes.Count == 0 ? 0
        : index.Towns[city].Postcodes < 2 || !Cities.Contains(city) ? MathF.Max(CostIn(city), Costs.PieceWithoutPostcode)
        : Math.Clamp(
            (float)position.KilometresTo(index.Postcodes.CentreOf(Id)) * EachKilometreAway,
            Costs.PieceWithoutPostcode,
            Costs.OtherPostcodeOfCity);

    private float CostInsteadOf(int postcode)
    {
        var shared = Math.Min(MostSharedSymbols, Code.CommonPrefixLength(index.Postcodes[postcode]));
        var wrong = Costs.WrongPostcode - (EachSharedSymbol * shared);
        return IsSlipFor(postcode) ? MathF.Min(wrong, Costs.MistypedPostcode) : wrong;
    }

    private bool IsSlipFor(int postcode)
    {
        if (!_hasPattern)
        {
            _pattern.Load(Code);
            _hasPattern = true;
        }

        var meant = index.Postcodes[postcode];
        return _pattern.DistanceTo(meant) == 1 || (LostItsZeros && IsShortOfADigit(Code.TrimStart(Symbol.Zero), meant));
    }
}
