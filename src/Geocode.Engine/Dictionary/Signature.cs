using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Geocode.Engine.Text;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// The letters of a string as 64 bits: one for the first, second and third occurrence of each. An edit sets at most
/// one bit and clears at most one, so the bits that only one of two strings has are a lower bound on their distance.
/// Rare occurrences share bits, which weakens the bound and never breaks it.
/// </summary>
internal static class Signature
{
    private const int Lanes = 8;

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
    public static bool Allows(ulong a, ulong b, int edits) =>
        ((edits - BitOperations.PopCount(a & ~b)) | (edits - BitOperations.PopCount(b & ~a))) >= 0;

    /// <summary>Writes and counts the positions in a range whose signature allows at most <paramref name="edits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Filter(ReadOnlySpan<ulong> signatures, int first, int end, ulong query, int edits, Span<int> positions)
    {
        // Most ranges are short. Reading past the end and masking the surplus spares a loop of unpredictable length.
        var count = 0;
        for (; Avx2.IsSupported && first < end && first + Lanes <= signatures.Length; first += Lanes)
        {
            var eight = signatures.Slice(first, Lanes);
            var passed = Pass(Vector256.Create(eight), query, edits)
                | (Pass(Vector256.Create(eight[(Lanes / 2)..]), query, edits) << (Lanes / 2));
            for (passed &= (1u << Math.Min(Lanes, end - first)) - 1; passed != 0; passed &= passed - 1)
            {
                positions[count++] = first + BitOperations.TrailingZeroCount(passed);
            }
        }

        return first < end ? count + FilterPortably(signatures, first, end, query, edits, positions[count..]) : count;
    }

    /// <summary>The same without vector instructions.</summary>
    public static int FilterPortably(
        ReadOnlySpan<ulong> signatures, int first, int end, ulong query, int edits, Span<int> positions)
    {
        var count = 0;
        for (var i = first; i < end; i++)
        {
            positions[count] = i;
            count += Allows(signatures[i], query, edits) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Pass(Vector256<ulong> signatures, ulong query, int edits)
    {
        var wanted = Vector256.Create(query);
        var missing = CountBits(Vector256.AndNot(wanted, signatures));
        var extra = CountBits(Vector256.AndNot(signatures, wanted));
        var most = Vector256.Max(missing, extra);
        return Vector256.LessThan(most.AsInt64(), Vector256.Create(edits + 1L)).ExtractMostSignificantBits();
    }

    // Each half of a byte looks up its count in a table, and the bytes of a lane are summed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> CountBits(Vector256<ulong> lanes)
    {
        var table = Vector256.Create(0x0302020102010100, 0x0403030203020201, 0x0302020102010100, 0x0403030203020201).AsByte();
        var half = Vector256.Create((byte)0x0F);
        var counts = Avx2.Shuffle(table, lanes.AsByte() & half) + Avx2.Shuffle(table, (lanes >> 4).AsByte() & half);
        return Avx2.SumAbsoluteDifferences(counts, Vector256<byte>.Zero);
    }

    private static ulong BitOf(int symbol, int occurrence) => 1UL << (occurrence switch
    {
        _ when symbol > Symbol.Z => 52 + ((symbol + occurrence) % 12),
        0 => (symbol + 25) % 26,
        1 => 26 + ((symbol + 25) % 26),
        _ => 52 + (symbol % 12),
    });
}
