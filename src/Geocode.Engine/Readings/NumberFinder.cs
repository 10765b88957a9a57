using Geocode.Engine.Houses;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Finds the tokens that may be the house number, and prices each beside a street.</summary>
internal sealed class NumberFinder(Query query, Clutter clutter, HouseNumberReader reader)
{
    private const int MostOptions = 10;
    private const int LikeAPostcode = 4;

    /// <summary>By digits: a long number is more often a postcode.</summary>
    private static readonly float[] CostOfLength = [0, 0, 0, 0, 3, 9, 12];

    private readonly TokenSet[] _options = new TokenSet[MostOptions];
    private int _count;

    public ReadOnlySpan<TokenSet> Options => _options.AsSpan(0, _count);

    /// <summary>The tokens of all options.</summary>
    public TokenSet Covered { get; private set; }

    public void Find()
    {
        (_count, Covered) = (0, default);
        var taken = (clutter.Known - clutter.UnitValues) | clutter.PostcodePrefixes | clutter.Barred;
        foreach (var first in query.Numbers - taken)
        {
            var end = reader.Starts(first) ? first + 1 : 0;
            for (; end > 0 && !taken.Has(end - 1) && _count < MostOptions; end = reader.Extend(first, end))
            {
                Covered |= _options[_count++] = TokenSet.Range(first, end);
            }
        }
    }

    public HouseNumber Read(TokenSet number) => number.IsEmpty ? HouseNumber.None : reader.Read(number.First, number.End);

    public float CostOf(TokenSet number, TokenSet street)
    {
        ref readonly var first = ref query.Tokens[number.First];
        var isOrdinal = query.Tokens[number.End - 1].HasDot && street.Has(number.End) && query.Continues(number.End);
        var isOfAUnit = clutter.UnitValues.Has(number.First) && !street.Has(number.First - 1);
        if (isOrdinal || isOfAUnit || EndsInADirection(number, street))
        {
            return Costs.Impossible;
        }

        if (first.Field == Field.Number)
        {
            return CostOfLength[first.Length] / 2;
        }

        var isAfter = number.First >= street.End;
        var between = isAfter ? TokenSet.Range(street.End, number.First) : TokenSet.Range(number.End, street.First);
        var isBeside = !street.IsEmpty && (between - clutter.Labels).IsEmpty;
        var isInSamePart = isBeside && query.Continues(isAfter ? number.First : street.First);
        if (!street.IsEmpty && !isInSamePart && isAfter && BelongsElsewhere(number, street, between))
        {
            return Costs.Impossible;
        }

        var costOfPlace = isInSamePart ? (isAfter ? Costs.NumberLast : Costs.NumberFirst)
            : isBeside ? Costs.NumberAcrossComma
            : Costs.NumberApart;
        return CostOfLength[first.Length] + costOfPlace;
    }

    // The "W" of "2000 W Main St" belongs to the street, and the "E" of "12 E Rue Haute" to the number.
    private bool EndsInADirection(TokenSet number, TokenSet street) =>
        street.Has(number.End) && query.Continues(number.End) && !query.Is(number.End, WordKind.StreetType)
        && query.Tokens[number.End - 1] is { IsNumber: false, Before: Separator.Space }
        && query.StandsForAContrast(number.End - 1);

    /// <summary>
    /// A number past a comma that stands behind other words, as a telephone's does, or before them like a postcode.
    /// </summary>
    private bool BelongsElsewhere(TokenSet number, TokenSet street, TokenSet between) =>
        query.EndOfPart(street.End - 1) <= number.First && (between.Overlaps(clutter.Words) || StandsLikeAPostcode(number));

    private bool StandsLikeAPostcode(TokenSet number) =>
        query.Tokens[number.First].Length >= LikeAPostcode && query.Continues(number.End);
}
