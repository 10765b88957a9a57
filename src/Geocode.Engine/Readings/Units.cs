using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Marks the flats, suites and floors of an address that a word or a hash sign announces.</summary>
internal sealed class Units(Query query, PostcodeIndex postcodes)
{
    /// <summary>Entries up to this long arise from typos too, so they count only where a floor is usual.</summary>
    private const int ShortEntry = 2;

    /// <summary>As in "bus 0201" and "Suite 1200". With one digit more it is a postcode.</summary>
    private const int LongestValue = 4;

    public TokenSet Tokens { get; private set; }

    /// <summary>The numbers and letters after a unit word. One of them may be the house number after all.</summary>
    public TokenSet Values { get; private set; }

    public void Clear() => Tokens = Values = default;

    public void Mark(int token)
    {
        if (query.Tokens[token].Follows(Separator.Hash) && query.FollowsANumber(token))
        {
            Add(default, TokenSet.Range(token, EndOfAttached(token)));
        }

        if (query.EndOfEntry(token, WordKind.Floor) is > 0 and var end
            && (query.Tokens[token].Length > ShortEntry || query.FollowsANumber(token) || query.IsWholePart(token, end)))
        {
            Add(TokenSet.Range(token, end), default);
        }

        if (!Tokens.Has(token) && query.EndOfEntry(token, WordKind.Unit) is > 0 and var unit)
        {
            MarkWithValue(token, unit);
        }
    }

    private void Add(TokenSet words, TokenSet value) => (Tokens, Values) = (Tokens | words | value, Values | value);

    // An ordinal before the word, as in "3. OG" and "2nd floor", or else a number or letter after it, as in "bus 3".
    private void MarkWithValue(int first, int end)
    {
        var before = IsOrdinalEnding(first - 1) ? first - 2 : first - 1;
        var hasBefore = query.Continues(first) && query.Numbers.Has(before) && query.Tokens[before].Length <= 2;
        var isOrdinal = hasBefore
            ? query.Tokens[before].HasDot || before < first - 1 || query.Tokens[first].Follows(Separator.Other)
            : query.Continues(first) && query.Is(before = first - 1, WordKind.Numeral);
        var last = isOrdinal ? end : EndOfValue(end);
        if (last > end)
        {
            Add(TokenSet.Range(first, end), TokenSet.Range(end, last));
        }
        else if (isOrdinal || (hasBefore && query.FollowsANumber(before)))
        {
            Add(TokenSet.Range(before, end), default);
        }
    }

    private int EndOfValue(int first)
    {
        var last = first;
        while (query.Continues(last) && (last == first || query.IsAttached(last) || query.Tokens[last].Follows(Separator.Other))
            && IsValue(last))
        {
            last++;
        }

        return last;
    }

    private bool IsValue(int token)
    {
        var symbols = query.Tokens.Symbols(token);
        return query.Numbers.Has(token)
            ? symbols.Length <= LongestValue
                && (symbols[0] == Symbol.Zero || symbols.Length < LongestValue || !postcodes.HasShapeOf(symbols))
            : symbols.Length == 1 || (symbols.Length == 2 && query.Numbers.Has(token + 1) && query.IsAttached(token + 1));
    }

    private int EndOfAttached(int token)
    {
        while (query.IsAttached(++token))
        {
        }

        return token;
    }

    // The "nd" of "2nd", or the "e" of "2e" where another number comes earlier to be the house's.
    private bool IsOrdinalEnding(int token) => token > 0 && query.Continues(token) && !query.Numbers.Has(token)
        && query.Tokens[token].Before == Separator.None
        && (query.Tokens[token].Length > 1 || (query.Tokens.Symbols(token) is [Symbol.E] && query.FollowsANumber(token - 1)));
}
