using System.Buffers.Binary;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// Numbers distinct byte strings and finds them again. The table is open-addressed and at most half full. A slot holds
/// the id plus one in its low bits and more of the hash above them, so a miss rarely reads a string.
/// </summary>
internal sealed class ByteStringSet
{
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly ByteStrings _strings = new();
    private uint[] _slots = new uint[16];

    public int Count => _strings.Count;

    public long Bytes => _strings.Bytes + (4L * _slots.Length);

    public ReadOnlySpan<byte> this[int id] => _strings[id];

    /// <summary>The id of the string, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> value) => Probe(value, Hash(value), out _);

    /// <summary>The id of the string, which is new if the string is.</summary>
    public int Add(ReadOnlySpan<byte> value)
    {
        var hash = Hash(value);
        var id = Probe(value, hash, out var slot);
        if (id >= 0)
        {
            return id;
        }

        id = _strings.Add(value);
        _slots[slot] = Tag(hash) | (uint)(id + 1);
        if (2 * Count > _slots.Length)
        {
            Grow();
        }

        return id;
    }

    public void PrefetchStart(int id) => _strings.PrefetchStart(id);

    public void Prefetch(int id) => _strings.Prefetch(id);

    public void Trim() => _strings.Trim();

    private static ulong Hash(ReadOnlySpan<byte> value)
    {
        var hash = (ulong)value.Length;
        for (; value.Length >= 8; value = value[8..])
        {
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(value));
        }

        ulong rest = 0;
        foreach (var b in value)
        {
            rest = (rest << 8) | b;
        }

        return Mix(Mix(hash) ^ rest);
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, Mixer, out var low) ^ low;

    private uint Tag(ulong hash) => (uint)(hash >> 32) & ~(uint)(_slots.Length - 1);

    private int Probe(ReadOnlySpan<byte> value, ulong hash, out uint slot)
    {
        var mask = (uint)(_slots.Length - 1);
        var tag = Tag(hash);
        for (slot = (uint)hash & mask; _slots[slot] is not 0 and var entry; slot = (slot + 1) & mask)
        {
            if ((entry & ~mask) == tag && _strings[(int)(entry & mask) - 1].SequenceEqual(value))
            {
                return (int)(entry & mask) - 1;
            }
        }

        return -1;
    }

    private void Grow()
    {
        _slots = new uint[_slots.Length * 2];
        for (var id = 0; id < Count; id++)
        {
            var hash = Hash(_strings[id]);
            Probe(_strings[id], hash, out var slot);
            _slots[slot] = Tag(hash) | (uint)(id + 1);
        }
    }
}
