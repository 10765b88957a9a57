using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Geocode.Engine.Text;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// The letters of a string as 63 bits: one for the first, second and third occurrence of each. An edit sets at most
/// one bit and clears at most one, so the bits that only one of two strings has are a lower bound on their distance.
/// Rare occurrences share bits, which weakens the bound and never breaks it. The top bit is left to the caller.
/// </summary>
internal static class Signature
{
    private static readonly ulong[] Bits = [.. Enumerable.Range(0, 4 * Symbol.Count).Select(i => BitOf(i / 4, i % 4))];

    public static ulong Of(ReadOnlySpan<byte> key)
    {
        ulong signature = 0, once = 0, twice = 0;
        foreach (var symbol in key[..Math.Min(key.Length, EditPattern.MaxLength)])
        {
            var occurrence = (int)((once >> symbol) & 1) + (int)((twice >> symbol) & 1);
            signature |= Bits[(4 * symbol) + occurrence];
            twice |= once & (1UL << symbol);
            once |= 1UL << symbol;
        }

        return signature;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeastEdits(ulong a, ulong b) => Math.Max(BitOperations.PopCount(a & ~b), BitOperations.PopCount(b & ~a));

    /// <summary>Writes the positions of the signatures that allow at most <paramref name="edits"/>, and counts them.</summary>
    public static int Filter(ReadOnlySpan<ulong> signatures, ulong query, int edits, Span<int> positions)
    {
        int count = 0, start = 0;
        if (Vector256.IsHardwareAccelerated)
        {
            var wanted = Vector256.Create(query);
            for (; start + (2 * Vector256<ulong>.Count) <= signatures.Length; start += 2 * Vector256<ulong>.Count)
            {
                var eight = signatures.Slice(start, 2 * Vector256<ulong>.Count);
                var passed = Pass(Vector256.Create(eight), wanted, edits)
                    | (Pass(Vector256.Create(eight[Vector256<ulong>.Count..]), wanted, edits) << Vector256<ulong>.Count);
                for (; passed != 0; passed &= passed - 1)
                {
                    positions[count++] = start + BitOperations.TrailingZeroCount(passed);
                }
            }
        }

        return FilterPortably(signatures, query, edits, positions, start, count);
    }

    /// <summary>Continues <see cref="Filter"/> from <paramref name="start"/> without vector instructions.</summary>
    public static int FilterPortably(
        ReadOnlySpan<ulong> signatures, ulong query, int edits, Span<int> positions, int start = 0, int count = 0)
    {
        for (var i = start; i < signatures.Length; i++)
        {
            positions[count] = i;
            count += LeastEdits(signatures[i], query) <= edits ? 1 : 0;
        }

        return count;
    }

    // A lane has at most n bits set if nothing is left after clearing its lowest bit n times.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Pass(Vector256<ulong> signatures, Vector256<ulong> wanted, int edits)
    {
        var missing = Vector256.AndNot(wanted, signatures);
        var extra = Vector256.AndNot(signatures, wanted);
        for (var i = 0; i < edits; i++)
        {
            missing &= missing - Vector256<ulong>.One;
            extra &= extra - Vector256<ulong>.One;
        }

        return Vector256.Equals(missing | extra, Vector256<ulong>.Zero).ExtractMostSignificantBits();
    }

    private static ulong BitOf(int symbol, int occurrence) => 1UL << (occurrence switch
    {
        _ when symbol > Symbol.Z => 52 + ((symbol + occurrence) % 11),
        0 => (symbol + 25) % 26,
        1 => 26 + ((symbol + 25) % 26),
        _ => 52 + (symbol % 11),
    });
}
