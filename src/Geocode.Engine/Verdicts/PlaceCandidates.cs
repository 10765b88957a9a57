using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Verdicts;

/// <summary>Turns what the index of places found into a candidate of the reference.</summary>
internal static class PlaceCandidates
{
    /// <summary>A piece whose point is this much farther than the nearest one may still have the nearest house.</summary>
    private const double LongestPieceKilometres = 1;

    /// <summary>Programs rely on a match having a street, so a place without one gets the nearest of its city.</summary>
    /// <param name="index">The index of the streets.</param>
    /// <param name="found">The place, described as a street of its own index.</param>
    /// <returns>The piece, or -1 in a city without streets.</returns>
    public static int StreetOfPlace(this SearchIndex index, Candidate found) => index.Places![found.StreetId!.Value] switch
    {
        { Piece: >= 0 and var own } => own,
        { City: var city } => NearestPiece(index, index.Towns[city], Position.Of(found.Lat, found.Lon)),
    };

    public static Candidate AsPlace(this SearchIndex index, Candidate found) => index.AsPlace(found, index.StreetOfPlace(found));

    /// <param name="index">The index of the streets.</param>
    /// <param name="found">The place, described as a street of its own index.</param>
    /// <param name="piece">The piece of its street, or -1.</param>
    public static Candidate AsPlace(this SearchIndex index, Candidate found, int piece)
    {
        var premises = index.Places![found.StreetId!.Value];
        var postcode = piece < 0 ? null : index.Postcodes.Print(index.Streets[piece].Postcode);
        return found with
        {
            Place = found.Street,
            StreetId = piece < 0 ? null : index.Streets.IdOf(piece),
            Street = piece < 0 ? null : index.Streets.NameOf(piece),
            Number = premises.Number,
            Postcode = postcode,
            Precision = premises.IsArea ? Precision.Street : Precision.House,
            Components = found.Components with
            {
                Street = piece < 0 ? ComponentMatch.Absent : ComponentMatch.Inferred,
                Number = premises.Number is null ? ComponentMatch.Absent : ComponentMatch.Inferred,
                Postcode = postcode is null || found.Components.Postcode != ComponentMatch.Absent
                    ? found.Components.Postcode
                    : ComponentMatch.Inferred,
            },
        };
    }

    private static int NearestPiece(SearchIndex index, in TownRow city, Position place)
    {
        var nearest = (Kilometres: double.MaxValue, Row: -1);
        for (var row = city.FirstRow; row < city.EndRow; row++)
        {
            var kilometres = index.Streets[row].Position.KilometresTo(place);
            foreach (var house in kilometres - LongestPieceKilometres < nearest.Kilometres ? index.Houses.Of(row) : [])
            {
                kilometres = Math.Min(kilometres, house.Position.KilometresTo(place));
            }

            nearest = kilometres < nearest.Kilometres ? (kilometres, row) : nearest;
        }

        return nearest.Row;
    }
}
