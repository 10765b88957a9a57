namespace Geocode.Engine.Dictionary;

/// <summary>
/// Where each of many lists ends in one array, in little more than two bytes a list: an offset is stored as its distance from
/// the first of its block. Blocks are as long as those distances allow, so the first offsets are few and stay in the cache.
/// </summary>
internal sealed class Offsets
{
    private int[] _firsts;
    private ushort[] _distances;
    private int _blockBits = 8;

    /// <summary>Begins with the offset zero, and has room for some more.</summary>
    public Offsets(int capacity = 16) =>
        (_firsts, _distances) = (new int[(capacity >> _blockBits) + 1], new ushort[capacity + 1]);

    /// <summary>The number of lists, which is one less than that of offsets.</summary>
    public int Count { get; private set; }

    public long Bytes => (4L * _firsts.Length) + (2L * _distances.Length);

    public int this[int index] => _firsts[index >> _blockBits] + _distances[index];

    public void Prefetch(int index) => Cache.Prefetch(_distances, index);

    /// <summary>Adds an offset that is no less than the last.</summary>
    public void Add(int offset)
    {
        var index = Count + 1;
        if (index == _distances.Length)
        {
            Resize(2 * index);
        }

        while (!BeginsBlock(index) && offset - _firsts[index >> _blockBits] > ushort.MaxValue)
        {
            HalveBlocks();
        }

        Set(Count = index, offset);
    }

    public void Clear() => Count = 0;

    public void Trim() => Resize(Count + 1);

    private bool BeginsBlock(int index) => (index & ((1 << _blockBits) - 1)) == 0;

    private void Set(int index, int offset)
    {
        ref var first = ref _firsts[index >> _blockBits];
        first = BeginsBlock(index) ? offset : first;
        _distances[index] = (ushort)(offset - first);
    }

    private void Resize(int length)
    {
        Array.Resize(ref _distances, length);
        Array.Resize(ref _firsts, ((length - 1) >> _blockBits) + 1);
    }

    private void HalveBlocks()
    {
        var (firsts, bits) = (_firsts, _blockBits--);
        _firsts = new int[2 * firsts.Length];
        for (var index = 0; index <= Count; index++)
        {
            Set(index, firsts[index >> bits] + _distances[index]);
        }
    }
}
