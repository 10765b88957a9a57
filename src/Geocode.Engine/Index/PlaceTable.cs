using System.Runtime.CompilerServices;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>What a place has beside a name and a position.</summary>
/// <param name="Piece">The piece of its street, or -1.</param>
/// <param name="Number">Its house number, if known.</param>
/// <param name="IsArea">It is more than one building.</param>
/// <param name="City">The city that it lies in.</param>
internal readonly record struct Premises(int Piece, string? Number, bool IsArea, int City);

/// <summary>
/// The named places. Their names are the streets of an index of their own, so that they are searched and judged as streets are,
/// and never disturb a street address.
/// </summary>
internal sealed class PlaceTable
{
    private readonly long[] _ids;
    private readonly Premises[] _premises;

    public PlaceTable(ReferenceRows reference, int[] rowOfStreet, SearchIndex streets)
    {
        Place[] places = [.. reference.Places.OrderBy(place => place.Id)];
        _ids = Array.ConvertAll(places, place => place.Id);
        var towns = reference.Towns.Select(town => town.Id).ToHashSet();
        var asStreets = new ReferenceRows();
        foreach (var (i, place) in places.Index())
        {
            if (i > 0 && place.Id == _ids[i - 1])
            {
                throw new InvalidDataException($"The place id {place.Id} is used twice.");
            }

            asStreets.Add(towns.Contains(place.TownId)
                ? new Street(place.Id, place.TownId, place.Name, place.Lat, place.Lon) { AltNames = place.AltNames }
                : throw new InvalidDataException($"Place {place.Id} lies in the town {place.TownId}, which does not exist."));
        }

        Names = new(asStreets, streets);
        _premises = new Premises[places.Length];
        var rows = Names.Streets.PieceRows()
            .Select(row => (Row: row, At: Array.BinarySearch(_ids, Names.Streets.IdOf(row)))).ToList();

        // A shop that gives its retail park as the name of its house does not make the park one building.
        var sites = rows.Where(place => places[place.At].IsArea).Select(place => Names.Streets[place.Row].Middle).ToHashSet();
        foreach (var (row, at) in rows)
        {
            _premises[at] = new(
                places[at].StreetId is { } id ? rowOfStreet[reference.IndexOfStreet(id, "A place stands on")] : -1,
                string.IsNullOrWhiteSpace(places[at].Number) ? null : places[at].Number!.Trim(),
                sites.Contains(Names.Streets[row].Middle),
                Names.Towns[Names.Streets[row].Town].City);
        }
    }

    public SearchIndex Names { get; }

    public long Bytes => Names.BytesOfRows + ((long)_ids.Length * (sizeof(long) + Unsafe.SizeOf<Premises>()));

    public Premises this[long id] => _premises[Array.BinarySearch(_ids, id)];
}
