using Geocode.Engine.Reference;

namespace Geocode.Engine.Houses;

/// <summary>How the reference's streets are numbered: how long the numbers get, and how many streets have each.</summary>
internal sealed class NumberCustom
{
    /// <summary>Higher numbers are all as rare as can be told.</summary>
    private const int Counted = 10_000;

    private const int MostDigits = HouseNumber.MaxDigits;

    private readonly int[] _piecesWith;
    private readonly int[] _ofLength = new int[MostDigits + 1];
    private readonly int _pieces, _houses;

    /// <param name="rows">The houses of all pieces, each piece's in order.</param>
    /// <param name="starts">Where those of each piece begin.</param>
    public NumberCustom(ReadOnlySpan<HouseRow> rows, ReadOnlySpan<int> starts)
    {
        (_piecesWith, _houses) = (new int[rows.IsEmpty ? 0 : Counted], rows.Length);
        for (var piece = 0; piece + 2 < starts.Length; piece++)
        {
            var last = -1;
            _pieces += starts[piece] < starts[piece + 1] ? 1 : 0;
            foreach (var row in rows[starts[piece]..starts[piece + 1]])
            {
                _ofLength[row.Value switch { < 1_000 => 3, < 10_000 => 4, < 100_000 => 5, _ => MostDigits }]++;
                _piecesWith[Math.Min(row.Value, Counted - 1)] += row.Value != last && row.Value < Counted ? 1 : 0;
                last = row.Value;
            }
        }
    }

    public long Bytes => 4L * _piecesWith.Length;

    /// <summary>How unlikely a street is to have the number by chance, in nats: little for 1, and much for 1788.</summary>
    public float RarityOf(int value) =>
        MathF.Log((_pieces + 1f) / (1 + ((uint)value < _piecesWith.Length ? _piecesWith[value] : 0)));

    /// <summary>How unusual a number of four or more digits is, in nats; infinite if no house has one.</summary>
    public float CostOfLength(int digits) => MathF.Log((_houses + 1f) / _ofLength[digits]);
}
