using System.Numerics;
using Geocode.Engine.Text;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// The edit distance from one string of symbols to many others, a swap of neighbours counting as one edit. This is
/// Hyyrö's bit-parallel method: a column of the distance table lives in two machine words, so a comparison takes a
/// dozen operations a symbol. Only the first <see cref="MaxLength"/> symbols of either string are compared.
/// </summary>
internal sealed class EditPattern
{
    public const int MaxLength = 64;

    private readonly ulong[] _positions = new ulong[Symbol.Count];
    private ulong _mask;

    public void Load(ReadOnlySpan<byte> pattern)
    {
        var length = Math.Min(pattern.Length, MaxLength);
        Array.Clear(_positions);
        for (var i = 0; i < length; i++)
        {
            _positions[pattern[i]] |= 1UL << i;
        }

        _mask = length == MaxLength ? ulong.MaxValue : (1UL << length) - 1;
    }

    public int DistanceTo(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, MaxLength)];
        ReadOnlySpan<ulong> positions = _positions.AsSpan(0, Symbol.Count);
        ulong rises = ulong.MaxValue, falls = 0, diagonal = 0, previous = 0;
        foreach (var symbol in text)
        {
            var equal = positions[symbol & (Symbol.Count - 1)];
            var swapped = ((~diagonal & equal) << 1) & previous;
            diagonal = (((equal & rises) + rises) ^ rises) | equal | falls | swapped;
            var rightRises = ((falls | ~(diagonal | rises)) << 1) | 1;
            var rightFalls = (diagonal & rises) << 1;
            rises = rightFalls | ~(diagonal | rightRises);
            falls = rightRises & diagonal;
            previous = equal;
        }

        return text.Length + BitOperations.PopCount(rises & _mask) - BitOperations.PopCount(falls & _mask);
    }
}
