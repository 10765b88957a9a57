using System.Numerics;
using System.Runtime.CompilerServices;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// Sorts terms into groups with one prefix, and finds the groups that may hold a term within two edits of a query. If
/// two strings are that close, deleting at most two symbols from the prefix of each makes the prefixes equal. So each
/// group is filed under what such deletions leave of its prefix, and a lookup probes what they leave of the query's:
/// some 30 probes, however many terms there are. Memory is little more than four bytes for each of those remains of each group.
/// </summary>
internal sealed class PrefixIndex
{
    public const int MaxEdits = 2;

    private const int MaxRemains = 64;
    private const int SymbolBits = 6;

    /// <summary>Flags an entry that took two deletions. A short query within one edit of its group needs none such.</summary>
    private const int Twice = int.MinValue;

    private readonly int _prefixLength;

    // An entry holds a group in the bits of _groupMask, spare hash bits above, and the flag.
    private readonly Postings _buckets;
    private readonly int _bucketShift;
    private readonly int _groupMask;

    /// <param name="terms">The terms.</param>
    /// <param name="prefixLength">From 3 to 10. A longer prefix costs memory and makes lookups more selective.</param>
    /// <param name="groupOfTerm">For each term, its group.</param>
    public PrefixIndex(ByteStringSet terms, int prefixLength, out int[] groupOfTerm)
    {
        _prefixLength = prefixLength;
        int[] ordered = [.. Enumerable.Range(0, terms.Count)];
        var prefixes = Array.ConvertAll(ordered, term => Pack(terms[term]));
        Array.Sort(prefixes, ordered);
        groupOfTerm = new int[terms.Count];
        for (var i = 0; i < prefixes.Length; i++)
        {
            if (Groups == 0 || prefixes[i] != prefixes[Groups - 1])
            {
                prefixes[Groups++] = prefixes[i];
            }

            groupOfTerm[ordered[i]] = Groups - 1;
        }

        var bucketBits = BitOperations.Log2((uint)Groups + 1) + 2;
        _bucketShift = 64 - bucketBits;
        _groupMask = (int)BitOperations.RoundUpToPowerOf2((uint)Groups + 1) - 1;
        _buckets = new Postings(1 << bucketBits, add => FileRemains(prefixes.AsSpan(0, Groups), add));
    }

    public int Groups { get; }

    public long Bytes => _buckets.Bytes;

    /// <summary>Replaces the groups of a lookup by those whose prefix may be within some edits of the query's.</summary>
    public void Find(ReadOnlySpan<byte> query, int edits, Lookup lookup)
    {
        var isNear = edits < MaxEdits && query.Length <= _prefixLength - MaxEdits;
        Span<ulong> hashes = stackalloc ulong[MaxRemains];
        hashes = hashes[..(isNear ? AddNearRemains(Pack(query), hashes) : AddProbes(Pack(query), edits, hashes))];
        var compared = isNear ? ~0 : ~Twice;
        foreach (var hash in hashes)
        {
            _buckets.PrefetchStart(Bucket(hash));
        }

        var most = 0;
        foreach (var hash in hashes)
        {
            most += _buckets.Prefetch(Bucket(hash));
        }

        var groups = lookup.RoomForGroups(most);
        var count = 0;
        foreach (var hash in hashes)
        {
            var tag = Tag(hash);
            foreach (var entry in _buckets[Bucket(hash)])
            {
                var group = groups[count] = (entry ^ tag) & compared;
                count += (uint)group <= (uint)_groupMask ? 1 : 0;
            }
        }

        lookup.KeepDistinctGroups(count);
    }

    private static int LengthOf(ulong prefix) => (64 - BitOperations.LeadingZeroCount(prefix) + SymbolBits - 1) / SymbolBits;

    private static ulong Head(ulong prefix, int length) => prefix & ((1UL << (SymbolBits * length)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Delete(ulong prefix, int at) =>
        Head(prefix, at) | (prefix >> (SymbolBits * (at + 1)) << (SymbolBits * at));

    private static ulong Hash(ulong remains) => (remains ^ (remains >> 29)) * 0x9E3779B97F4A7C15;

    /// <summary>Appends the hashes of what one deletion, at or after a position, leaves of a prefix.</summary>
    private static int AddDeletions(ulong prefix, int from, Span<ulong> hashes, int count)
    {
        for (int at = from, length = LengthOf(prefix); at < length; at++)
        {
            hashes[count++] = Hash(Delete(prefix, at));
        }

        return count;
    }

    private static int AddTwoDeletions(ulong prefix, Span<ulong> hashes, int count)
    {
        for (int at = 0, length = LengthOf(prefix); at < length; at++)
        {
            count = AddDeletions(Delete(prefix, at), at, hashes, count);
        }

        return count;
    }

    private ulong Pack(ReadOnlySpan<byte> term)
    {
        ulong prefix = 0;
        for (var i = Math.Min(term.Length, _prefixLength) - 1; i >= 0; i--)
        {
            prefix = (prefix << SymbolBits) | term[i];
        }

        return prefix;
    }

    private int Bucket(ulong hash) => (int)(hash >> _bucketShift);

    private int Tag(ulong hash) => (int)(hash >> 8) & ~(_groupMask | Twice);

    // Two full prefixes always meet at two deletions each, so nothing longer than that is filed.
    private int AddNearRemains(ulong prefix, Span<ulong> hashes)
    {
        var length = LengthOf(prefix);
        hashes[0] = Hash(prefix);
        var count = length <= _prefixLength - MaxEdits ? 1 : 0;
        return length < _prefixLength ? AddDeletions(prefix, 0, hashes, count) : count;
    }

    // For one edit, a single deletion from the head of the prefix reaches a length under which all neighbours are filed.
    private int AddProbes(ulong prefix, int edits, Span<ulong> hashes) => edits >= MaxEdits || prefix == 0
        ? AddTwoDeletions(prefix, hashes, AddNearRemains(prefix, hashes))
        : AddDeletions(Head(prefix, _prefixLength - 1), 0, hashes, 0);

    private void FileRemains(ReadOnlySpan<ulong> prefixes, Action<int, int> add)
    {
        Span<ulong> hashes = stackalloc ulong[MaxRemains];
        for (var group = 0; group < prefixes.Length; group++)
        {
            var near = AddNearRemains(prefixes[group], hashes);
            var all = AddTwoDeletions(prefixes[group], hashes, near);
            for (var i = 0; i < all; i++)
            {
                add(Bucket(hashes[i]), Tag(hashes[i]) | group | (i < near ? 0 : Twice));
            }
        }
    }
}
