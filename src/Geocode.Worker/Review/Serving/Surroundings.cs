using Geocode.Engine;
using Geocode.Engine.Lookups;

namespace Geocode.Worker.Review.Serving;

/// <summary>What the reference has around a position, nearest first, for the page to draw a map from.</summary>
internal sealed record Surroundings(List<Landmark> Houses, List<Landmark> Streets, List<Landmark> Towns)
{
    /// <summary>Over a wider view, these would be a blot in its middle.</summary>
    private const double HouseMetres = 900, StreetMetres = 4_000, DistrictMetres = 15_000;

    private const int MostHouses = 2_000, MostStreets = 400, MostTowns = 60;

    public static Surroundings Of(Geocoder geocoder, double lat, double lon, double radiusMetres)
    {
        List<Landmark> Find(Layers layers, int limit) =>
        [
            .. geocoder.Reverse(lat, lon, radiusMetres, limit, layers)
                .Select(place => new Landmark(place.Lat, place.Lon, place.Street ?? place.District ?? place.City, place.Number)),
        ];

        return new(
            radiusMetres <= HouseMetres ? Find(Layers.House, MostHouses) : [],
            radiusMetres <= StreetMetres ? Find(Layers.Street, MostStreets) : [],
            Find(radiusMetres <= DistrictMetres ? Layers.Town : Layers.City, MostTowns));
    }
}

/// <summary>A town, a street, or a house with the name of its street.</summary>
internal sealed record Landmark(double Lat, double Lon, string Name, string? Number);
