using System.Runtime.CompilerServices;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Lookups.Prefixes;

/// <summary>The ids from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct IdRange(int First, int End)
{
    public int Count => End - First;

    public bool Has(int id) => id >= First && id < End;
}

/// <summary>
/// Keys in alphabetical order, so that those with one prefix are a range of ids. A trie leads to the ranges. It ends where
/// a few keys are left, which are then read one by one.
/// </summary>
internal sealed class SortedKeys
{
    private const int Few = 6;

    private readonly ByteStrings _keys = new();

    // In breadth-first order: a node's children end where those of the next node begin.
    private readonly Node[] _nodes;

    /// <param name="count">How many keys there are.</param>
    /// <param name="keyOf">The keys, all different.</param>
    /// <param name="ids">For each of them, its id here.</param>
    public SortedKeys(int count, Func<int, ReadOnlySpan<byte>> keyOf, out int[] ids)
    {
        ids = new int[count];
        foreach (var key in Order(count, keyOf))
        {
            ids[key] = _keys.Add(keyOf(key));
        }

        _keys.Trim();
        _nodes = BuildTrie();
    }

    public int Count => _keys.Count;

    public long Bytes => _keys.Bytes + ((long)_nodes.Length * Unsafe.SizeOf<Node>());

    public ReadOnlySpan<byte> this[int id] => _keys[id];

    /// <summary>Adds the keys that begin like the pattern, as ranges in ascending order.</summary>
    public void Find(PrefixPattern pattern, List<IdRange> found) => Walk(0, pattern.Start, pattern, found);

    // Sorting numbers is far quicker than sorting strings, and the first eight symbols leave few ties.
    private static int[] Order(int count, Func<int, ReadOnlySpan<byte>> keyOf)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        var heads = Array.ConvertAll(order, key => HeadOf(keyOf(key)));
        Array.Sort(heads, order);
        Comparison<int> inFull = (a, b) => keyOf(a).SequenceCompareTo(keyOf(b));
        for (int first = 0, end; first < count; first = end)
        {
            end = heads.AsSpan(first).IndexOfAnyExcept(heads[first]) is >= 0 and var ties ? first + ties : count;
            order.AsSpan(first..end).Sort(inFull);
        }

        return order;
    }

    private static ulong HeadOf(ReadOnlySpan<byte> key)
    {
        ulong head = 0;
        for (var i = 0; i < sizeof(ulong); i++)
        {
            head = (head << 8) | (i < key.Length ? key[i] : 0u);
        }

        return head;
    }

    private Node[] BuildTrie()
    {
        List<Node> nodes = [new(new(0, Count), 0, 0, 0)];
        for (var i = 0; i < nodes.Count; i++)
        {
            var (keys, _, _, depth) = nodes[i] = nodes[i] with { FirstChild = nodes.Count };
            for (int first = keys.First, end; keys.Count > Few && first < keys.End; first = end)
            {
                end = first + 1;
                if (_keys[first].Length > depth)
                {
                    var symbol = _keys[first][depth];
                    while (end < keys.End && _keys[end][depth] == symbol)
                    {
                        end++;
                    }

                    nodes.Add(new(new(first, end), 0, symbol, (byte)(depth + 1)));
                }
            }
        }

        return [.. nodes, new(default, nodes.Count, 0, 0)];
    }

    private void Walk(int node, in PatternState state, PrefixPattern pattern, List<IdRange> found)
    {
        var (keys, _, _, depth) = _nodes[node];
        if (pattern.IsReached(state, pattern.Edits))
        {
            found.Add(keys);
            return;
        }

        for (var key = keys.First; keys.Count <= Few && key < keys.End; key++)
        {
            if (pattern.IsReachedIn(state, _keys[key][depth..]))
            {
                found.Add(new(key, key + 1));
            }
        }

        for (var child = _nodes[node].FirstChild; child < _nodes[node + 1].FirstChild; child++)
        {
            var next = pattern.Read(state, _nodes[child].Symbol);
            if (pattern.IsAlive(next))
            {
                Walk(child, next, pattern, found);
            }
        }
    }

    private readonly record struct Node(IdRange Keys, int FirstChild, byte Symbol, byte Depth);
}
