using Geocode.Engine.Index;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>
/// Finds a flat that no word announces, in the countries where the number comes first: "101-1788 Main St", "1788 Main St 4A".
/// </summary>
internal sealed class BareUnits(SearchIndex index, Query query, Clutter clutter)
{
    private const float JoinedBefore = 0.8f, AfterTheStreet = 1.5f, Elsewhere = 4;

    /// <summary>The cost of taking both numbers as one, where they are no plausible range.</summary>
    private const float OddRange = 3;

    private const int WidestUsualRange = 12;
    private const int LongestToken = 4, MostTokens = 4;

    /// <summary>Returns the unit that goes with a house number, if any, and adds to the number's cost.</summary>
    public TokenSet Find(TokenSet number, TokenSet street, TokenSet rest, ref float cost)
    {
        var isInOwnField = query.Tokens[number.First].Field == Field.Number;
        if (!index.Dialect.Vocabulary.HasBareUnits || street.IsEmpty || !(isInOwnField || number.End <= street.First))
        {
            return default;
        }

        rest -= clutter.Known | clutter.Barred;
        var isOneNumber = index.Houses.HasHyphenatedNumbers;
        cost += !isOneNumber && IsOddRange(number) ? OddRange : 0;
        if (query.Continues(number.First) && Run(number.First - 1, -1, rest) is { IsEmpty: false } before
            && (query.IsAttached(number.First) || before.Overlaps(query.Numbers)))
        {
            var isJoined = query.IsAttached(number.First) && !(isOneNumber && query.Tokens[number.First].Length == 2);
            cost += isJoined ? JoinedBefore : Elsewhere;
            return before;
        }

        if (query.Continues(number.End) && Run(number.End, 1, rest) is { IsEmpty: false } after && after.Overlaps(query.Numbers))
        {
            cost += Elsewhere;
            return after;
        }

        var last = Run(street.End, 1, rest);
        if (last.IsEmpty || query.Tokens[last.First].Field != query.Tokens[street.First].Field
            || (last.Count == 1 && (query.StandsForAContrast(last.First) || Repeats(last.First, number.First))))
        {
            return default;
        }

        cost += AfterTheStreet;
        return last;
    }

    private bool Repeats(int token, int other) => query.Tokens.Symbols(token).SequenceEqual(query.Tokens.Symbols(other));

    private bool IsOddRange(TokenSet number) => (number & query.Numbers) is { Count: 2 } ends
        && query.ValueOf(ends.End - 1) - query.ValueOf(ends.First) is < 1 or > WidestUsualRange;

    /// <summary>A few short tokens that are written together, from one of them on.</summary>
    private TokenSet Run(int token, int step, TokenSet free)
    {
        TokenSet run = default;
        for (; free.Has(token) && (run.IsEmpty || query.IsAttached(Math.Max(token, token - step))); token += step)
        {
            run |= TokenSet.Of(token);
            if (query.Tokens[token].Length > (query.Numbers.Has(token) ? LongestToken : 2) || run.Count > MostTokens)
            {
                return default;
            }
        }

        return run.Overlaps(query.Numbers) || (run.Count == 1 && query.Tokens[run.First].Length == 1) ? run : default;
    }
}
