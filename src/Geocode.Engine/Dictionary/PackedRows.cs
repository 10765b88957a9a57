using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Geocode.Engine.Dictionary;

/// <summary>Learns from the values of a column how few bits tell them apart.</summary>
internal struct ValueRange()
{
    private int _most = int.MinValue, _first;
    private uint _step;

    public int Least { get; private set; } = int.MaxValue;

    /// <summary>It divides every difference, as 100 does those of positions with five decimals.</summary>
    public readonly uint Step => Math.Max(1, _step);

    public readonly int Bits => _most <= Least ? 0 : BitOperations.Log2((uint)(_most - Least) / Step) + 1;

    /// <summary>All values from one up to and including another.</summary>
    public static ValueRange Of(int least, int most) => new() { Least = least, _most = most, _step = 1 };

    public void Include(int value)
    {
        _first = _most < Least ? value : _first;
        (Least, _most) = (Math.Min(Least, value), Math.Max(_most, value));
        for (var rest = _step == 1 ? 0 : (uint)Math.Abs((long)value - _first); rest != 0;)
        {
            (_step, rest) = _step != 0 && rest % _step == 0 ? (_step, 0) : (rest, _step % rest);
        }
    }
}

/// <summary>Where a column lies in each row, and what its bits stand for.</summary>
internal readonly record struct PackedColumn(int FirstBit, uint Mask, int Least, uint Step);

/// <summary>
/// Rows of integers, each in as many bits as its column's range needs. A search waits for memory far longer than it takes to
/// shift and mask, and the smaller the rows, the more of them are in the cache.
/// </summary>
internal readonly struct PackedRows
{
    private readonly byte[] _bytes;
    private readonly int _rowBits;

    /// <param name="count">How many rows there are. Each begins with the least values.</param>
    /// <param name="ranges">What each column must be able to hold.</param>
    /// <param name="columns">The same columns, to address them by.</param>
    public PackedRows(int count, ReadOnlySpan<ValueRange> ranges, out PackedColumn[] columns)
    {
        columns = new PackedColumn[ranges.Length];
        for (var i = 0; i < ranges.Length; _rowBits += ranges[i++].Bits)
        {
            columns[i] = new(_rowBits, (uint)((1UL << ranges[i].Bits) - 1), ranges[i].Least, ranges[i].Step);
        }

        // A value is read with the bytes that follow it.
        _bytes = new byte[((long)count * _rowBits / 8) + sizeof(ulong)];
    }

    public long Bytes => _bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Get(int row, in PackedColumn column)
    {
        var word = BinaryPrimitives.ReadUInt64LittleEndian(WordOf(row, column, out var shift));
        return column.Least + (int)(((uint)(word >> shift) & column.Mask) * column.Step);
    }

    public void Set(int row, in PackedColumn column, int value)
    {
        var word = WordOf(row, column, out var shift);
        var others = BinaryPrimitives.ReadUInt64LittleEndian(word) & ~((ulong)column.Mask << shift);
        BinaryPrimitives.WriteUInt64LittleEndian(word, others | ((ulong)((uint)(value - column.Least) / column.Step) << shift));
    }

    public void Prefetch(int row) => Cache.Prefetch(_bytes, (int)(((long)row * _rowBits) >> 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> WordOf(int row, in PackedColumn column, out int shift)
    {
        var bit = ((long)row * _rowBits) + column.FirstBit;
        shift = (int)bit & 7;
        return _bytes.AsSpan((int)(bit >> 3), sizeof(ulong));
    }
}

/// <summary>Numbers from zero up to a bound: packed rows of one column.</summary>
internal readonly struct PackedInts
{
    private readonly PackedRows _rows;
    private readonly uint _mask;

    public PackedInts(int count, int bound)
    {
        _rows = new(count, [ValueRange.Of(0, bound - 1)], out var columns);
        _mask = columns[0].Mask;
    }

    public PackedInts(ReadOnlySpan<int> values, int bound)
        : this(values.Length, bound)
    {
        for (var i = 0; i < values.Length; i++)
        {
            this[i] = values[i];
        }
    }

    public long Bytes => _rows.Bytes;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rows.Get(index, new(0, _mask, 0, 1));
        set => _rows.Set(index, new(0, _mask, 0, 1), value);
    }

    public void Prefetch(int index) => _rows.Prefetch(index);
}
