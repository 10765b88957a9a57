using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>
/// What the ids of a street's pieces are made from: its roads and mapped houses, by district and postcode. Postal towns and
/// supplements may cut it further, but change none of those ids.
/// </summary>
internal sealed class PieceIdentities
{
    private readonly string _street;
    private readonly Dictionary<(Settlement Town, string? Postcode), string> _free;

    /// <summary>The largest piece is known by city and name alone, so a new postcode or district leaves its id.</summary>
    public PieceIdentities(Settlement city, string name, IEnumerable<(Settlement Town, string? Postcode)> mappedSpots)
    {
        _street = FormattableString.Invariant($"{city.Id} {Names.Key(name)}");
        _free = mappedSpots.CountBy(piece => piece)
            .OrderByDescending(piece => piece.Value)
            .ThenBy(piece => piece.Key.Town.Id)
            .ThenBy(piece => piece.Key.Postcode, StringComparer.Ordinal)
            .Select((piece, rank) => (piece.Key, rank == 0 ? _street : Of(piece.Key.Town, piece.Key.Postcode)))
            .ToDictionary();
    }

    /// <summary>Null once a larger part of the piece has taken it.</summary>
    public string? Take((Settlement Town, string? Postcode) piece) => _free.Remove(piece, out var identity) ? identity : null;

    public string OfFurther(Settlement town, Settlement row, string? postcode) =>
        FormattableString.Invariant($"{Of(town, postcode)} in {row.Id}");

    private string Of(Settlement town, string? postcode) => FormattableString.Invariant($"{_street} {town.Id} {postcode}");
}
