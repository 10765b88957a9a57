using System.Buffers.Binary;
using System.Numerics;

namespace Geocode.Engine.Dictionary;

/// <summary>
/// Numbers distinct byte strings and finds them again. The table is open-addressed, and at most half full until it is trimmed.
/// A slot holds the id plus one in its low bits and more of the hash above them, so a miss rarely reads a string.
/// </summary>
internal sealed class ByteStringSet
{
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    /// <summary>How many waits for memory may overlap while the table is filled.</summary>
    private const int Lookahead = 16;

    private readonly ByteStrings _strings = new();
    private uint[] _slots = new uint[16];
    private uint _idMask = 15;

    public int Count => _strings.Count;

    public long Bytes => _strings.Bytes + (4L * _slots.Length);

    public ReadOnlySpan<byte> this[int id] => _strings[id];

    /// <summary>The id of the string, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> value) => Probe(value, Hash(value), out _);

    /// <summary>The id of the string, which is new if the string is.</summary>
    public int Add(ReadOnlySpan<byte> value) => Add(value, Hash(value));

    /// <summary>The same for a few dozen strings. Their slots and namesakes are asked for first, all at once.</summary>
    public void AddAll(ByteStrings values, Span<int> ids)
    {
        Span<ulong> hashes = stackalloc ulong[ids.Length];
        for (var i = 0; i < ids.Length; i++)
        {
            Cache.Prefetch(_slots, Home(hashes[i] = Hash(values[i])));
        }

        for (var i = 0; i < ids.Length; i++)
        {
            var entry = _slots[Home(hashes[i])] ^ Tag(hashes[i]);
            _strings.PrefetchStart(ids[i] = entry - 1 < (uint)Count ? (int)entry - 1 : 0);
        }

        foreach (var id in ids)
        {
            _strings.Prefetch(id);
        }

        for (var i = 0; i < ids.Length; i++)
        {
            ids[i] = Add(values[i], hashes[i]);
        }
    }

    /// <summary>Makes room in a set that is still empty.</summary>
    public void Reserve(int count, long bytes)
    {
        _strings.Reserve(count, bytes);
        Refill((2 * count) + 2);
    }

    public void PrefetchStart(int id) => _strings.PrefetchStart(id);

    public void Prefetch(int id) => _strings.Prefetch(id);

    /// <summary>Gives back the room that was kept for more strings, and leaves the table two thirds full.</summary>
    public void Trim()
    {
        _strings.Trim();
        Refill((3 * Count / 2) + 2);
    }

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

    private uint Tag(ulong hash) => (uint)(hash >> 32) & ~_idMask;

    private int Home(ulong hash) => (int)(((uint)hash * (ulong)_slots.Length) >> 32);

    private int Next(int slot) => slot + 1 == _slots.Length ? 0 : slot + 1;

    private int Add(ReadOnlySpan<byte> value, ulong hash)
    {
        var id = Probe(value, hash, out var slot);
        if (id >= 0)
        {
            return id;
        }

        id = _strings.Add(value);
        _slots[slot] = Tag(hash) | (uint)(id + 1);
        if (2 * Count > _slots.Length)
        {
            Refill(4 * Count);
        }

        return id;
    }

    private int Probe(ReadOnlySpan<byte> value, ulong hash, out int slot)
    {
        var tag = Tag(hash);
        for (slot = Home(hash); _slots[slot] is not 0 and var entry; slot = Next(slot))
        {
            if ((entry ^ tag) <= _idMask && _strings[(int)(entry ^ tag) - 1].SequenceEqual(value))
            {
                return (int)(entry ^ tag) - 1;
            }
        }

        return -1;
    }

    private void Refill(int slots)
    {
        (_slots, _idMask) = (new uint[slots], BitOperations.RoundUpToPowerOf2((uint)slots) - 1);
        Span<ulong> hashes = stackalloc ulong[Lookahead];
        for (var id = -Lookahead; id < Count; id++)
        {
            ref var hash = ref hashes[(id + Lookahead) % Lookahead];
            if (id >= 0)
            {
                Probe(_strings[id], hash, out var slot);
                _slots[slot] = Tag(hash) | (uint)(id + 1);
            }

            if (id + Lookahead < Count)
            {
                Cache.Prefetch(_slots, Home(hash = Hash(_strings[id + Lookahead])));
            }
        }
    }
}
