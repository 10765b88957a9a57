namespace Geocode.Engine.Dictionary;

/// <summary>An inverted index: for each of a range of ids a list of numbers, all lists in one array.</summary>
internal sealed class Postings
{
    private const int BatchLength = 256;

    private readonly int[] _values;

    /// <param name="ids">How many ids there are.</param>
    /// <param name="list">Reports every pair of id and value. It is called twice; lists keep the order of its calls.</param>
    public Postings(int ids, Action<Action<int, int>> list)
    {
        // Counted two places ahead, so that filling moves each start into its final place.
        var starts = new int[ids + 2];
        InBatches(list, pairs =>
        {
            PrefetchAll(starts, pairs, offset: 2);
            foreach (var (id, _) in pairs)
            {
                starts[id + 2]++;
            }
        });
        for (var i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        var values = _values = new int[starts[^1]];
        InBatches(list, pairs =>
        {
            PrefetchAll(starts, pairs, offset: 1);
            foreach (ref var pair in pairs)
            {
                Cache.Prefetch(values, pair.Id = starts[pair.Id + 1]++);
            }

            foreach (var (position, value) in pairs)
            {
                values[position] = value;
            }
        });
        Starts = Pack(starts.AsSpan(0, ids + 1));
    }

    /// <param name="starts">Where each list begins in <paramref name="values"/>, and last where they all end.</param>
    /// <param name="values">The lists.</param>
    public Postings(int[] starts, int[] values) => (Starts, _values) = (Pack(starts), values);

    public long Bytes => Starts.Bytes + (4L * _values.Length);

    public ReadOnlySpan<int> this[int id] => _values.AsSpan(Starts[id]..Starts[id + 1]);

    public Offsets Starts { get; }

    /// <summary>All lists, one after another.</summary>
    public int[] Values => _values;

    /// <summary>Where a list lies in <see cref="Values"/>.</summary>
    public (int First, int End) RangeOf(int id) => (Starts[id], Starts[id + 1]);

    /// <summary>The first of two hints that bring a list into the cache.</summary>
    public void PrefetchStart(int id) => Starts.Prefetch(id);

    /// <summary>The second hint. Returns the length of the list.</summary>
    public int Prefetch(int id)
    {
        var (first, end) = RangeOf(id);
        Cache.Prefetch(_values, first);
        Cache.Prefetch(_values, end - 1);
        return end - first;
    }

    private static Offsets Pack(ReadOnlySpan<int> starts)
    {
        var offsets = new Offsets(starts.Length - 1);
        foreach (var start in starts[1..])
        {
            offsets.Add(start);
        }

        return offsets;
    }

    private static void PrefetchAll(int[] starts, ReadOnlySpan<(int Id, int Value)> pairs, int offset)
    {
        foreach (var (id, _) in pairs)
        {
            Cache.Prefetch(starts, id + offset);
        }
    }

    // The pairs land all over memory. In a tight loop the waits for it overlap.
    private static void InBatches(Action<Action<int, int>> list, Action<Span<(int Id, int Value)>> take)
    {
        var (batch, count) = (new (int, int)[BatchLength], 0);
        list((id, value) =>
        {
            batch[count++] = (id, value);
            if (count == batch.Length)
            {
                take(batch);
                count = 0;
            }
        });
        take(batch.AsSpan(0, count));
    }
}
