using System.Runtime.InteropServices;

namespace Geocode.Engine.Dictionary;

/// <summary>Adds a stream of strings to a set in batches, which is faster once the set has outgrown the cache.</summary>
internal sealed class Numbering(ByteStringSet set, int capacity = 0)
{
    private const int BatchLength = 64;

    private readonly ByteStrings _batch = new();
    private readonly List<int> _ids = new(capacity);

    public int Count => _ids.Count + _batch.Count;

    /// <summary>The id in the set of each string so far.</summary>
    public Span<int> Ids
    {
        get
        {
            Flush();
            return CollectionsMarshal.AsSpan(_ids);
        }
    }

    public void Add(ReadOnlySpan<byte> value)
    {
        if (_batch.Add(value) == BatchLength - 1)
        {
            Flush();
        }
    }

    private void Flush()
    {
        if (_batch.Count > 0)
        {
            CollectionsMarshal.SetCount(_ids, Count);
            set.AddAll(_batch, CollectionsMarshal.AsSpan(_ids)[^_batch.Count..]);
            _batch.Clear();
        }
    }
}
