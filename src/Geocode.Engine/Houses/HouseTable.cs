using System.Runtime.InteropServices;
using Geocode.Engine.Languages;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Houses;

/// <summary>The houses of all street pieces, each piece's in the order of their numbers.</summary>
internal sealed class HouseTable
{
    private readonly HouseRow[] _rows;
    private readonly List<HouseNumber> _compounds;

    // By street row; empty if the reference has no houses.
    private readonly int[] _starts;

    public HouseTable(ReferenceRows reference, int[] rowOfStreet, int streetRows, Vocabulary vocabulary)
    {
        var reader = new HouseNumberReader(new TokenList(), vocabulary);
        _compounds = [.. reference.CompoundNumbers.Select(reader.Parse)];
        var houses = CollectionsMarshal.AsSpan(reference.Houses);
        var owners = OwnersOf(houses, reference.Streets, rowOfStreet);
        _rows = new HouseRow[houses.Length];
        _starts = new int[houses.IsEmpty ? 0 : streetRows + 2];
        Array.ForEach(owners, row => _starts[row + 2]++);
        for (var i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        for (var i = 0; i < houses.Length; i++)
        {
            var row = houses[i].Row;
            _rows[_starts[owners[i] + 1]++] = row with { Value = NumberOf(row).Value };
        }

        // Where hyphens mark ranges, the second number is always the larger.
        var withHyphen = _compounds.FindAll(number => number.MayBeHyphenated);
        HasHyphenatedNumbers = 3 * withHyphen.Count(number => number.Last == number.Value) > withHyphen.Count;
        Comparison<HouseRow> order = Compare;
        for (var row = 0; row + 2 < _starts.Length; row++)
        {
            var piece = _rows.AsSpan(_starts[row].._starts[row + 1]);
            if (HasHyphenatedNumbers)
            {
                Hyphenate(piece);
            }

            piece.Sort(order);
        }

        Custom = new(_rows, _starts);
    }

    public int Count => _rows.Length;

    public NumberCustom Custom { get; }

    /// <summary>Whether "214-57" is usually one number, and no range.</summary>
    public bool HasHyphenatedNumbers { get; }

    public long Bytes => (16L * _rows.Length) + (4L * _starts.Length) + (56L * _compounds.Count) + Custom.Bytes;

    /// <summary>The houses of the piece that begins at a street row.</summary>
    public ReadOnlySpan<HouseRow> Of(int piece) => _starts.Length == 0 ? [] : _rows.AsSpan(_starts[piece].._starts[piece + 1]);

    public HouseNumber NumberOf(HouseRow row) => row.Compound >= 0
        ? _compounds[row.Compound]
        : new(row.Value, "", row.Value) { IsHyphenated = row.Compound == HouseRow.Hyphenated };

    private static int[] OwnersOf(ReadOnlySpan<PendingHouse> houses, List<PendingStreet> streets, int[] rowOfStreet)
    {
        long[] ids = houses.IsEmpty ? [] : [.. streets.Select(street => street.Id)];
        var owners = new int[houses.Length];
        for (var i = 0; i < houses.Length; i++)
        {
            var id = houses[i].StreetId;
            owners[i] = i > 0 && id == houses[i - 1].StreetId ? owners[i - 1]
                : Array.BinarySearch(ids, id) is >= 0 and var street ? rowOfStreet[street]
                : throw new InvalidDataException($"A house stands on the street {id}, which does not exist.");
        }

        return owners;
    }

    /// <summary>On a piece where most numbers have the hyphen, all do.</summary>
    private void Hyphenate(Span<HouseRow> piece)
    {
        var withHyphen = 0;
        foreach (var row in piece)
        {
            withHyphen += NumberOf(row).MayBeHyphenated ? 1 : 0;
        }

        foreach (ref var row in 2 * withHyphen > piece.Length ? piece : [])
        {
            if (NumberOf(row).Hyphenated() is { IsHyphenated: true } number)
            {
                row = new(number.Value, number.Tail.Length == 0 ? HouseRow.Hyphenated : _compounds.Count, row.Position);
                _compounds.AddRange(number.Tail.Length == 0 ? [] : [number]);
            }
        }
    }

    // A total order, so that the same house wins whatever order two rows with one number arrived in.
    private int Compare(HouseRow a, HouseRow b) =>
        a.Value != b.Value ? a.Value.CompareTo(b.Value)
        : string.CompareOrdinal(NumberOf(a).Tail, NumberOf(b).Tail) is not 0 and var byTail ? byTail
        : (a.Position.LatSteps, a.Position.LonSteps).CompareTo((b.Position.LatSteps, b.Position.LonSteps));
}
