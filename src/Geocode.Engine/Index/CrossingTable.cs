using System.Runtime.CompilerServices;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>Where two streets meet.</summary>
/// <param name="Piece">The piece there of the street that was asked for first.</param>
/// <param name="OtherPiece">That of the other street.</param>
/// <param name="Position">The spot.</param>
internal readonly record struct Corner(int Piece, int OtherPiece, Position Position);

/// <summary>All crossings, ordered by their two streets.</summary>
internal sealed class CrossingTable
{
    /// <summary>Spots this close are one corner, as those of the two carriageways of a road are.</summary>
    private const double SameCornerKilometres = 0.1;

    private readonly StreetTable _streets;
    private readonly Corner[] _rows;

    public CrossingTable(ReferenceRows reference, int[] rowOfStreet, StreetTable streets)
    {
        _streets = streets;
        int PieceOf(long id) => rowOfStreet[reference.IndexOfStreet(id, "A crossing lies on")];
        _rows = [.. reference.Crossings
            .Select(row => Ordered(new(PieceOf(row.StreetId), PieceOf(row.OtherStreetId), Position.Of(row.Lat, row.Lon))))
            .OrderBy(row => (StreetsOf(row), row.Position.LatSteps, row.Position.LonSteps, row.Piece, row.OtherPiece))];
    }

    public int Count => _rows.Length;

    public long Bytes => (long)_rows.Length * Unsafe.SizeOf<Corner>();

    /// <summary>The corners of the streets that two pieces belong to.</summary>
    public List<Corner> Between(int piece, int otherPiece)
    {
        var wanted = StreetsOf(Ordered(new(piece, otherPiece, default)));
        int first = 0, end = _rows.Length;
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = StreetsOf(_rows[middle]).CompareTo(wanted) < 0 ? (middle + 1, end) : (first, middle);
        }

        var corners = new List<(Corner Corner, int Spots)>();
        foreach (var row in _rows.Skip(first).TakeWhile(row => StreetsOf(row) == wanted))
        {
            var at = corners.FindIndex(known => known.Corner.Position.KilometresTo(row.Position) <= SameCornerKilometres);
            if (at < 0)
            {
                corners.Add((wanted.Street == _streets[piece].Middle ? row : Turned(row), 1));
                continue;
            }

            var (corner, spots) = corners[at];
            corners[at] = (corner with { Position = corner.Position.Towards(row.Position, 1.0 / (spots + 1)) }, spots + 1);
        }

        return corners.ConvertAll(known => known.Corner);
    }

    private static Corner Turned(Corner row) => new(row.OtherPiece, row.Piece, row.Position);

    private (int Street, int Other) StreetsOf(Corner row) => (_streets[row.Piece].Middle, _streets[row.OtherPiece].Middle);

    private Corner Ordered(Corner row) => StreetsOf(row) is var (street, other) && street <= other ? row : Turned(row);
}
