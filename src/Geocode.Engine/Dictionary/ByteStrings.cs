namespace Geocode.Engine.Dictionary;

/// <summary>Many short byte strings side by side in one array, numbered in the order they were added.</summary>
internal sealed class ByteStrings
{
    private byte[] _bytes = new byte[256];
    private int[] _starts = new int[16];

    public int Count { get; private set; }

    public long Bytes => _bytes.Length + (4L * _starts.Length);

    public ReadOnlySpan<byte> this[int id] => _bytes.AsSpan(_starts[id], _starts[id + 1] - _starts[id]);

    /// <summary>The first of two hints that bring a string into the cache.</summary>
    public void PrefetchStart(int id) => Cache.Prefetch(_starts, id);

    public void Prefetch(int id) => Cache.Prefetch(_bytes, _starts[id]);

    public int Add(ReadOnlySpan<byte> value)
    {
        var start = _starts[Count];
        var end = checked(start + value.Length);
        if (end > _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(2L * end, Array.MaxLength));
        }

        if (Count + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * (Count + 2));
        }

        value.CopyTo(_bytes.AsSpan(start));
        _starts[++Count] = end;
        return Count - 1;
    }

    /// <summary>Gives back the room that was kept for more strings.</summary>
    public void Trim()
    {
        Array.Resize(ref _bytes, _starts[Count]);
        Array.Resize(ref _starts, Count + 1);
    }
}
