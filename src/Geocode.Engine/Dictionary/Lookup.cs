using System.Numerics;

namespace Geocode.Engine.Dictionary;

/// <summary>A term of a dictionary, and how far it is from what was looked up.</summary>
internal readonly record struct NearTerm(int Term, int Edits);

/// <summary>What one stage of a dictionary lookup hands to the next. A thread keeps one, so lookups allocate nothing.</summary>
internal sealed class Lookup
{
    private int[] _groups = [], _scratch = [];
    private NearTerm[] _terms = [];
    private int _groupCount, _termCount;

    public ReadOnlySpan<int> Groups => _groups.AsSpan(0, _groupCount);

    /// <summary>The result, in no particular order.</summary>
    public Span<NearTerm> Terms => _terms.AsSpan(0, _termCount);

    /// <summary>How many terms the groups list, and how many of those had to be compared with the query.</summary>
    public int Listed { get; set; }

    public int Compared { get; set; }

    public Span<int> RoomForGroups(int count) => Room(ref _groups, count);

    public Span<int> RoomForPositions(int count) => Room(ref _scratch, count);

    public Span<NearTerm> RoomForTerms(int count) => Room(ref _terms, count);

    public void KeepTerms(int count) => _termCount = count;

    /// <summary>Keeps each of the first groups once, by a hash table that holds a group plus one.</summary>
    public void KeepDistinctGroups(int count)
    {
        var seen = Room(ref _scratch, (int)BitOperations.RoundUpToPowerOf2((uint)((4 * count) + 2)));
        seen.Clear();
        var shift = BitOperations.LeadingZeroCount((uint)seen.Length) + 1;
        var groups = _groups.AsSpan(0, count);
        var kept = 0;
        foreach (var group in groups)
        {
            var slot = (int)(((uint)group * 0x9E3779B1) >> shift);
            while (seen[slot] != 0 && seen[slot] != group + 1)
            {
                slot = (slot + 1) & (seen.Length - 1);
            }

            groups[kept] = group;
            kept += seen[slot] == 0 ? 1 : 0;
            seen[slot] = group + 1;
        }

        _groupCount = kept;
    }

    private static Span<T> Room<T>(ref T[] array, int count) =>
        (array.Length < count ? array = new T[2 * count] : array).AsSpan(0, count);
}
