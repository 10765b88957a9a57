namespace Geocode.Engine.Dictionary;

/// <summary>Many short byte strings side by side in one array, numbered in the order they were added.</summary>
internal sealed class ByteStrings
{
    private Offsets _starts = new();
    private byte[] _bytes = new byte[256];

    public int Count => _starts.Count;

    public long Bytes => _bytes.Length + _starts.Bytes;

    public ReadOnlySpan<byte> this[int id]
    {
        get
        {
            var start = _starts[id];
            return _bytes.AsSpan(start, _starts[id + 1] - start);
        }
    }

    /// <summary>The first of two hints that bring a string into the cache.</summary>
    public void PrefetchStart(int id) => _starts.Prefetch(id);

    public void Prefetch(int id) => Cache.Prefetch(_bytes, _starts[id]);

    public int Add(ReadOnlySpan<byte> value)
    {
        var start = _starts[Count];
        var end = checked(start + value.Length);
        if (end > _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(2L * end, Array.MaxLength));
        }

        value.CopyTo(_bytes.AsSpan(start));
        _starts.Add(end);
        return Count - 1;
    }

    /// <summary>Makes room in a list that is still empty, which spares the copies of growing.</summary>
    public void Reserve(int count, long bytes) =>
        (_starts, _bytes) = (new(count), GC.AllocateUninitializedArray<byte>((int)Math.Min(bytes, Array.MaxLength)));

    public void Clear() => _starts.Clear();

    /// <summary>Gives back the room that was kept for more strings.</summary>
    public void Trim()
    {
        Array.Resize(ref _bytes, _starts[Count]);
        _starts.Trim();
    }
}
