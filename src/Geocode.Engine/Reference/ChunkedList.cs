namespace Geocode.Engine.Reference;

/// <summary>A list that grows without copying. One that doubles leaves up to twice its size as garbage.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int ChunkBits = 14, ChunkLength = 1 << ChunkBits;

    private readonly List<T[]> _chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index >> ChunkBits][index & (ChunkLength - 1)];

    public void Add(in T item)
    {
        if (Count % ChunkLength == 0)
        {
            _chunks.Add(new T[ChunkLength]);
        }

        this[Count++] = item;
    }
}
