using System.Numerics;

namespace Geocode.Engine.Text;

/// <summary>A set of a query's tokens, one bit each.</summary>
internal readonly record struct TokenSet(ulong Bits)
{
    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    public int First => BitOperations.TrailingZeroCount(Bits);

    /// <summary>The position after the last token.</summary>
    public int End => 64 - BitOperations.LeadingZeroCount(Bits);

    public static TokenSet operator |(TokenSet a, TokenSet b) => new(a.Bits | b.Bits);

    public static TokenSet operator &(TokenSet a, TokenSet b) => new(a.Bits & b.Bits);

    public static TokenSet operator -(TokenSet a, TokenSet b) => new(a.Bits & ~b.Bits);

    public static TokenSet Of(int token) => new(1UL << token);

    public static TokenSet Range(int first, int end) => new((1UL << end) - (1UL << first));

    /// <summary>False for -1, so that the neighbours of any token can be asked for.</summary>
    public bool Has(int token) => (Bits >> token & 1) != 0;

    public bool Overlaps(TokenSet other) => (Bits & other.Bits) != 0;

    /// <summary>The members with these ranks among all members.</summary>
    public TokenSet Pick(TokenSet ranks)
    {
        var (picked, rank) = (default(TokenSet), 0);
        foreach (var token in this)
        {
            picked |= ranks.Has(rank++) ? Of(token) : default;
        }

        return picked;
    }

    public Enumerator GetEnumerator() => new(Bits);

    internal struct Enumerator(ulong rest)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            Current = BitOperations.TrailingZeroCount(rest);
            var hasNext = rest != 0;
            rest &= rest - 1;
            return hasNext;
        }
    }
}
