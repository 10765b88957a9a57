using Geocode.Engine.Houses;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Finds the tokens that may be the house number, and prices each beside a street.</summary>
internal sealed class NumberFinder(SearchIndex index, Query query, Clutter clutter, Leftovers leftovers)
{
    public const int MostChoices = MostOptions + 1;

    private const int MostOptions = 10;
    private const int LikeAPostcode = 4;

    /// <summary>Units in a row, as in "Units 3-4", have numbers this close.</summary>
    private const int NextUnits = 4;

    /// <summary>By digits, where the reference's houses do not tell: a long number is more often a postcode.</summary>
    private static readonly float[] UsualCostOfLength = [0, 0, 0, 0, 3, 9, 12];

    private readonly float[] _costOfLength = [.. UsualCostOfLength.Select(
        (usual, digits) => usual == 0 ? 0 : Math.Clamp(index.Houses.Custom.CostOfLength(digits) - 2, 0, usual))];

    private readonly HouseNumberReader _reader = new(query.Tokens, index.Dialect.Vocabulary);
    private readonly BareUnits _bareUnits = new(index, query, clutter);
    private readonly TokenSet[] _options = new TokenSet[MostOptions];
    private int _count;

    public ReadOnlySpan<TokenSet> Options => _options.AsSpan(0, _count);

    /// <summary>The tokens of all options.</summary>
    public TokenSet Covered { get; private set; }

    /// <param name="postcode">Tokens that are surely a postcode.</param>
    public void Find(TokenSet postcode)
    {
        (_count, Covered) = (0, default);
        var taken = (clutter.Known - clutter.Units.Values) | clutter.PostcodePrefixes | clutter.Barred | postcode;
        foreach (var first in query.Numbers - taken - clutter.Labels)
        {
            var end = _reader.Starts(first) ? first + 1 : 0;
            for (; end > 0 && !taken.Has(end - 1) && _count < MostOptions; end = _reader.Extend(first, end))
            {
                Covered |= _options[_count++] = TokenSet.Range(first, end);
            }
        }
    }

    public HouseNumber Read(TokenSet number) => number.IsEmpty ? HouseNumber.None : _reader.Read(number.First, number.End);

    /// <summary>Lists the ways to find a number among the rest of a reading, the likeliest first.</summary>
    public Span<NumberChoice> Choices(TokenSet street, TokenSet rest, bool hasPostcode, Span<NumberChoice> buffer)
    {
        var count = 0;
        buffer[count++] = new(default, default, leftovers.CostOf(rest, street));
        foreach (var option in Options)
        {
            if ((option - rest).IsEmpty && CostOf(option, street, hasPostcode) is < Costs.Impossible and var cost)
            {
                var unit = _bareUnits.Find(option, street, rest - option, ref cost);
                buffer[count] = new(option, unit, cost + leftovers.CostOf(rest - option - unit, street));
                if (buffer[count].Cost < buffer[0].Cost)
                {
                    (buffer[0], buffer[count]) = (buffer[count], buffer[0]);
                }

                count++;
            }
        }

        return buffer[..count];
    }

    private float CostOf(TokenSet number, TokenSet street, bool hasPostcode)
    {
        ref readonly var first = ref query.Tokens[number.First];
        if (IsOrdinal(number, street) || IsOfAUnit(number, street) || EndsInADirection(number, street))
        {
            return Costs.Impossible;
        }

        if (first.Field == Field.Number)
        {
            return _costOfLength[first.Length] / 2;
        }

        var isAfter = number.First >= street.End;
        var between = isAfter ? TokenSet.Range(street.End, number.First) : TokenSet.Range(number.End, street.First);
        var isBeside = !street.IsEmpty && (between - clutter.Labels - clutter.Units.Tokens - Covered).IsEmpty;
        var isInSamePart = isBeside && query.Continues(isAfter ? number.First : street.First);
        if (!street.IsEmpty && !isInSamePart && (isAfter ? BelongsElsewhere(number, street, between) : NumbersPremises(between)))
        {
            return Costs.Impossible;
        }

        var mayBeThePostcode = isAfter && !hasPostcode && number.Count == 1 && first.Length >= LikeAPostcode
            && index.Postcodes.HasShapeOf(query.Tokens.Symbols(number.First));
        var isNext = (between - clutter.Labels).IsEmpty;
        var costOfPosition = isInSamePart && isNext ? (isAfter ? Costs.NumberLast : Costs.NumberFirst)
            : isBeside ? Costs.NumberAcrossComma
            : Costs.NumberApart;
        return (mayBeThePostcode ? Costs.PostcodeAsNumber : _costOfLength[first.Length]) + costOfPosition;
    }

    // "3. Querstraße", and the "237th" of "Broadway / 237th St".
    private bool IsOrdinal(TokenSet number, TokenSet street) => number.First < street.End
        ? query.Tokens[number.End - 1].HasDot && street.Has(number.End) && query.Continues(number.End)
        : index.Dialect.Vocabulary.HasBareUnits && number.First + 1 < query.Count
            && query.Tokens[number.First + 1] is { Before: Separator.None, Length: > 1, Field: not Field.Number };

    /// <summary>
    /// A unit word takes the number after it, but not one that the street claims: "Am Tor 3", "Suite 4-120 Main St", and
    /// "Harbour Office 12 High St".
    /// </summary>
    private bool IsOfAUnit(TokenSet number, TokenSet street)
    {
        var (first, values) = (number.First, clutter.Units.Values);
        if (!values.Has(first) || street.Has(first - 1))
        {
            return false;
        }

        var leadsTheStreet = street.Has(number.End) && query.Continues(number.End);
        return !leadsTheStreet || (values.Has(first - 1)
            ? query.Numbers.Has(first - 1) && query.ValueOf(first) - query.ValueOf(first - 1) is > 0 and <= NextUnits
            : !(query.Continues(first - 1) && clutter.Words.Has(first - 2)));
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

    // The 2 of "2 Harbour Retail Park, Quay Road" is not the road's.
    private bool NumbersPremises(TokenSet between) =>
        index.Dialect.Vocabulary.HasBareUnits && ((between & clutter.Words) - Covered).Count > 1;

    private bool StandsLikeAPostcode(TokenSet number) =>
        query.Tokens[number.First].Length >= LikeAPostcode && query.Continues(number.End);
}
