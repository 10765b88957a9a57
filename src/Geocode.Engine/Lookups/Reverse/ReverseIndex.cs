using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Reference;
using Geocode.Engine.Verdicts;

namespace Geocode.Engine.Lookups.Reverse;

/// <summary>Finds the houses, places, streets and towns near a position. A street counts as one point for each piece.</summary>
internal sealed class ReverseIndex
{
    private const int Digits = 2;

    private readonly SearchIndex _index;
    private readonly PointTree<(int Piece, int House)> _houses;
    private readonly PointTree<int> _streets, _districts, _cities;
    private readonly PointTree<int>? _places;

    public ReverseIndex(SearchIndex index)
    {
        _index = index;
        var (towns, streets, houses) = (index.Towns, index.Streets, index.Houses);
        var pieces = streets.PieceRows();
        var all = new (int Piece, int House)[houses.Count];
        var count = 0;
        foreach (var piece in pieces)
        {
            for (var house = 0; house < houses.Of(piece).Length; house++)
            {
                all[count++] = (piece, house);
            }
        }

        _houses = new(all, house => houses.Of(house.Piece)[house.House].Position);
        _streets = new(pieces, piece => streets[piece].Position);
        _places = index.Places?.Names.Streets is { } names ? new(names.PieceRows(), row => names[row].Position) : null;
        _districts = new([.. Enumerable.Range(0, towns.Count).Where(town => !towns.IsCity(town))], town => towns[town].Position);
        _cities = new([.. Enumerable.Range(0, towns.Count).Where(towns.IsCity)], town => towns[town].Position);
    }

    public long Bytes => _houses.Bytes + _streets.Bytes + _districts.Bytes + _cities.Bytes + (_places?.Bytes ?? 0);

    /// <summary>The nearest of the finest of the layers that has anything within the radius.</summary>
    public Candidate[] Find(Position position, double radiusMetres, int limit, Layers layers) =>
        HousesAndPlaces(position, radiusMetres, limit, layers) is [_, ..] houses ? houses
        : layers.HasFlag(Layers.Street) && Streets(position, radiusMetres, limit) is [_, ..] streets ? streets
        : Towns(position, radiusMetres, limit, layers);

    private static Candidate At(double metres, Candidate candidate) =>
        candidate with { DistanceMetres = Math.Round(metres, Digits) };

    /// <summary>At one distance the house comes first.</summary>
    private Candidate[] HousesAndPlaces(Position position, double radiusMetres, int limit, Layers layers)
    {
        var houses = layers.HasFlag(Layers.House) ? Houses(position, radiusMetres, limit) : [];
        if (_places is null || !layers.HasFlag(Layers.Place))
        {
            return houses;
        }

        var places = _places.Nearest(position, houses.Length == limit ? houses[^1].DistanceMetres!.Value : radiusMetres, limit)
            .Select(near => At(near.Metres, _index.AsPlace(_index.Places!.Names.DescribeStreet(near.Item))));
        return [.. houses.Concat(places).OrderBy(near => near.DistanceMetres).Take(limit)];
    }

    private Candidate[] Houses(Position position, double radiusMetres, int limit) => Array.ConvertAll(
        _houses.Nearest(position, radiusMetres, limit),
        near => At(near.Metres, _index.DescribeHouse(near.Item.Piece, _index.Houses.Of(near.Item.Piece)[near.Item.House])));

    private Candidate[] Streets(Position position, double radiusMetres, int limit) => Array.ConvertAll(
        _streets.Nearest(position, radiusMetres, limit), near => At(near.Metres, _index.DescribeStreet(near.Item)));

    private Candidate[] Towns(Position position, double radiusMetres, int limit, Layers layers)
    {
        var cities = layers.HasFlag(Layers.City) ? _cities.Nearest(position, radiusMetres, limit) : [];
        var districts = layers.HasFlag(Layers.District) ? _districts.Nearest(position, radiusMetres, limit) : [];
        return [.. cities.Concat(districts).OrderBy(near => near.Metres).Take(limit)
            .Select(near => At(near.Metres, _index.DescribeTown(near.Item)))];
    }
}
