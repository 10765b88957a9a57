using System.Globalization;
using Geocode.Engine;
using Geocode.Engine.Languages;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference;

namespace Geocode.Worker.Evaluation;

/// <summary>Draws addresses as customers give them. The same reference rows, seed and count give the same queries.</summary>
internal sealed class EverydayQueries
{
    // After this many draws in vain, the reference has next to no address that allows the kind.
    private const int MostDraws = 2000;
    private const int HighestNumber = 60;

    // Farther off and in another postcode, a piece of the same name is another street.
    private const double StreetMetres = 2000;

    private readonly HeldReference _whole;
    private readonly AddressCatalog _catalog;
    private readonly ILookup<long, House> _houses;
    private readonly Random _random;
    private readonly Gaps _gaps;
    private readonly HashSet<long> _takenOut;
    private readonly Customs _customs;
    private readonly Variations _variations;

    private EverydayQueries(HeldReference whole, int seed, int count, IEnumerable<string> languageTexts)
    {
        (_whole, _random) = (whole, new(seed));
        _catalog = new(whole.Towns, whole.Streets);
        _houses = whole.Houses.ToLookup(house => house.StreetId);
        _gaps = Gaps.Cut(whole, _catalog, _random, count);
        _takenOut = [.. _gaps.Streets.Concat(_gaps.StreetsOfTowns).Select(street => street.Id)];
        _customs = new(whole, _catalog, BuiltInLanguages.All.Concat(languageTexts.Select(LanguageFile.Parse)));
        _variations = new(whole, _catalog, _customs, _random);
    }

    /// <summary>Up to <paramref name="count"/> queries of each kind, and the reference, with gaps, to ask them of.</summary>
    public static (HeldReference Reference, List<EverydayQuery> Queries) Draw(
        IReferenceSource source, int seed, int count, IEnumerable<string>? languageTexts = null)
    {
        var drawing = new EverydayQueries(HeldReference.Read(source), seed, count, languageTexts ?? []);
        return (drawing._gaps.Remaining, [.. Enum.GetValues<QueryKind>().SelectMany(kind => drawing.Draw(kind).Take(count))]);
    }

    private IEnumerable<EverydayQuery> Draw(QueryKind kind)
    {
        var from = kind switch
        {
            QueryKind.MissingStreet => _gaps.Streets,
            QueryKind.MissingTown => _gaps.StreetsOfTowns,
            _ => _gaps.Remaining.Streets,
        };
        var houses = kind is QueryKind.MissingStreet or QueryKind.MissingTown ? [] : _gaps.Remaining.Houses;
        for (var draws = 0; draws < MostDraws && from.Count > 0; draws++)
        {
            // Customers live where the houses are, but a reference may lack the houses of whole streets.
            var piece = houses.Length > 0 && _random.Next(4) > 0 ? _whole.Piece(Pick(houses).StreetId) : Pick(from);
            if (TryDraw(kind, piece) is { } query)
            {
                draws = 0;
                yield return query;
            }
        }
    }

    private EverydayQuery? TryDraw(QueryKind kind, Street piece)
    {
        var city = _catalog.Town(_catalog.CityOf(piece.TownId));
        var town = _random.Next(4) == 0 ? _catalog.Town(piece.TownId).Name : city.Name;
        var pieces = _catalog.PiecesOf(piece);
        var (number, house) = DrawNumber(kind, piece, pieces);
        var postcode = _random.Next(3) == 0 ? null : piece.Postcode;
        if (number is null || _variations.Apply(kind, new(piece.Name, number, postcode, town), piece) is not { } draft)
        {
            return null;
        }

        var byPostcode = draft.Postcode is not null && draft.Postcode == piece.Postcode;
        long[] expected = kind == QueryKind.WrongRegion || _takenOut.Contains(piece.Id) ? []
            : [.. pieces.Where(id => !_takenOut.Contains(id) && (!byPostcode || IsSameStreet(piece, id)))];
        var spellsAnother = (draft.Street != piece.Name || _takenOut.Contains(piece.Id))
            && _catalog.Find(draft.Street, town).Any(id => !_takenOut.Contains(id) && !pieces.Contains(id));
        var (fields, line) = draft.Write(_customs.Of(city), _random);
        return spellsAnother ? null : new(kind, fields, line, expected, expected is [] ? null : house);
    }

    private (string? Number, GeoPoint? House) DrawNumber(QueryKind kind, Street piece, long[] pieces)
    {
        if (_houses[piece.Id].ToList() is not [_, ..] houses)
        {
            return (kind == QueryKind.NewHouse ? null : Digits(_random.Next(1, HighestNumber)), null);
        }

        var house = Pick(houses);
        if (kind != QueryKind.NewHouse)
        {
            return (house.Number, GeoPoint.FromDegrees(house.Lat, house.Lon));
        }

        var next = int.TryParse(house.Number, CultureInfo.InvariantCulture, out var value) ? Digits(value + 2L) : null;
        return (pieces.SelectMany(id => _houses[id]).Any(other => other.Number == next) ? null : next, null);
    }

    private bool IsSameStreet(Street piece, long id) => _whole.Piece(id) is var other && (other.Postcode == piece.Postcode
        || GeoPoint.FromDegrees(piece.Lat, piece.Lon).MetresTo(GeoPoint.FromDegrees(other.Lat, other.Lon)) <= StreetMetres);

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
}
