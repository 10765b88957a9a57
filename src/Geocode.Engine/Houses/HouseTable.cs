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
        var (houses, runs) = (reference.Houses, reference.HouseRuns);
        var owners = new int[runs.Count];
        _rows = new HouseRow[houses.Count];
        _starts = new int[houses.Count == 0 ? 0 : streetRows + 2];
        for (var run = 0; run < runs.Count; run++)
        {
            owners[run] = rowOfStreet[reference.IndexOfStreet(runs[run].StreetId, "A house stands on")];
            _starts[owners[run] + 2] += runs[run].Count;
        }

        for (var i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        for (int run = 0, house = 0; run < runs.Count; run++)
        {
            for (var end = house + runs[run].Count; house < end; house++)
            {
                _rows[_starts[owners[run] + 1]++] = houses[house] with { Value = NumberOf(houses[house]).Value };
            }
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
