using System.Numerics;
using System.Runtime.InteropServices;

namespace Geocode.Engine.Dictionary;

/// <summary>A term of a dictionary, and how far it is from what was looked up.</summary>
internal readonly record struct NearTerm(int Term, int Edits);

/// <summary>
/// Finds all terms within two edits of a query, by index. If two strings are that close, deleting at most two symbols
/// from the prefix of each makes the prefixes equal. So every distinct prefix is filed under what such deletions leave
/// of it, and a lookup probes what they leave of the query's: some 30 probes, however many terms there are. Memory is
/// about five bytes for each of those 30 remains of each distinct prefix.
/// </summary>
internal sealed class ApproximateDictionary
{
    public const int MaxEdits = 2;

    private const int MaxRemains = 64;
    private const int SymbolBits = 6;
    private const ulong LastOfPrefix = 1UL << 63;

    private readonly ByteStringSet _terms;
    private readonly int _prefixLength;

    // Terms ordered by prefix. The signature of the last term with a prefix carries LastOfPrefix.
    private readonly int[] _ordered;
    private readonly ulong[] _signatures;

    // An entry holds the position of a prefix's first term in the bits of _positionMask, and spare hash bits above.
    private readonly Postings _buckets;
    private readonly int _bucketShift;
    private readonly int _positionMask;

    /// <param name="terms">The terms; they must not change afterwards.</param>
    /// <param name="prefixLength">From 3 to 10. A longer prefix costs memory and makes lookups more selective.</param>
    public ApproximateDictionary(ByteStringSet terms, int prefixLength)
    {
        _terms = terms;
        _prefixLength = prefixLength;
        _ordered = [.. Enumerable.Range(0, terms.Count)];
        var prefixes = Array.ConvertAll(_ordered, term => Pack(terms[term]));
        Array.Sort(prefixes, _ordered);

        _signatures = new ulong[terms.Count];
        for (var i = 0; i < prefixes.Length; i++)
        {
            var isLast = i + 1 == prefixes.Length || prefixes[i + 1] != prefixes[i];
            _signatures[i] = Signature.Of(terms[_ordered[i]]) | (isLast ? LastOfPrefix : 0);
        }

        var bucketBits = BitOperations.Log2((uint)terms.Count + 1) + 3;
        _bucketShift = 64 - bucketBits;
        _positionMask = (int)BitOperations.RoundUpToPowerOf2((uint)terms.Count + 1) - 1;
        _buckets = new Postings(1 << bucketBits, add => FileRemains(prefixes, add));
    }

    public long Bytes => (12L * _ordered.Length) + _buckets.Bytes;

    /// <summary>
    /// Replaces <paramref name="found"/> with the terms within <paramref name="edits"/> of the query. Past
    /// <see cref="MaxEdits"/>, only terms whose prefix is within that many are sure to be found.
    /// </summary>
    /// <param name="query">The key to look up.</param>
    /// <param name="pattern">Loaded with the query.</param>
    /// <param name="edits">The greatest distance wanted.</param>
    /// <param name="found">Receives the terms, in the order of their ids.</param>
    public void Find(ReadOnlySpan<byte> query, EditPattern pattern, int edits, List<NearTerm> found)
    {
        found.Clear();
        var signature = Signature.Of(query);
        foreach (var hash in Probes(Pack(query), Math.Min(edits, MaxEdits), stackalloc ulong[MaxRemains]))
        {
            var tag = Tag(hash);
            foreach (var entry in _buckets[(int)(hash >> _bucketShift)])
            {
                if ((entry & ~_positionMask) == tag)
                {
                    AddPlausibleTerms(entry & _positionMask, signature, edits, found);
                }
            }
        }

        KeepNearTerms(pattern, edits, found);
    }

    private static int LengthOf(ulong prefix) => (64 - BitOperations.LeadingZeroCount(prefix) + SymbolBits - 1) / SymbolBits;

    private static ulong Head(ulong prefix, int length) => prefix & ((1UL << (SymbolBits * length)) - 1);

    private static ulong Delete(ulong prefix, int at) => Head(prefix, at) | (prefix >> (SymbolBits * (at + 1)) << (SymbolBits * at));

    /// <summary>Appends the hashes of what exactly <paramref name="deletions"/> deletions leave of a prefix.</summary>
    private static int AddRemains(ulong prefix, int deletions, Span<ulong> hashes, int count, int from = 0)
    {
        if (deletions == 0)
        {
            hashes[count] = (prefix ^ (prefix >> 29)) * 0x9E3779B97F4A7C15;
            return count + 1;
        }

        for (int at = from, length = LengthOf(prefix); at < length; at++)
        {
            count = AddRemains(Delete(prefix, at), deletions - 1, hashes, count, at);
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

    private int Tag(ulong hash) => (int)(hash >> 8) & ~_positionMask;

    // Two full prefixes always meet at two deletions each, so nothing longer than that is filed.
    private Span<ulong> Remains(ulong prefix, Span<ulong> hashes)
    {
        var count = 0;
        for (var deletions = Math.Max(0, LengthOf(prefix) - _prefixLength + MaxEdits); deletions <= MaxEdits; deletions++)
        {
            count = AddRemains(prefix, deletions, hashes, count);
        }

        return hashes[..count];
    }

    // For one edit, a single deletion from the head of the prefix reaches a length under which all neighbours are filed.
    private Span<ulong> Probes(ulong prefix, int edits, Span<ulong> hashes) => edits == MaxEdits || prefix == 0
        ? Remains(prefix, hashes)
        : hashes[..AddRemains(Head(prefix, _prefixLength - 1), 1, hashes, 0)];

    private void FileRemains(ulong[] prefixes, Action<int, int> add)
    {
        Span<ulong> hashes = stackalloc ulong[MaxRemains];
        for (var i = 0; i < prefixes.Length; i++)
        {
            if (i == 0 || prefixes[i] != prefixes[i - 1])
            {
                foreach (var hash in Remains(prefixes[i], hashes))
                {
                    add((int)(hash >> _bucketShift), Tag(hash) | i);
                }
            }
        }
    }

    private void AddPlausibleTerms(int position, ulong signature, int edits, List<NearTerm> found)
    {
        ulong stored;
        do
        {
            stored = _signatures[position];
            if (Signature.LeastEdits(stored & ~LastOfPrefix, signature) <= edits)
            {
                found.Add(new(_ordered[position], 0));
            }

            position++;
        }
        while (stored < LastOfPrefix);
    }

    private void KeepNearTerms(EditPattern pattern, int edits, List<NearTerm> found)
    {
        var terms = CollectionsMarshal.AsSpan(found);

        // Edits is still zero, so the pair sorts as one number, by term.
        MemoryMarshal.Cast<NearTerm, long>(terms).Sort();
        int kept = 0, last = -1;
        foreach (var (term, _) in terms)
        {
            if (term != last && pattern.DistanceTo(_terms[term]) is var distance && distance <= edits)
            {
                terms[kept++] = new(term, distance);
            }

            last = term;
        }

        CollectionsMarshal.SetCount(found, kept);
    }
}
