using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>
/// The part of a completion's cost that owes nothing to the text. With a position the nearer one is cheaper, and size only
/// breaks ties. Without one the larger is, and a town of some size comes before any street.
/// </summary>
internal readonly struct Prominence(CompletionIndex index, Position? near)
{
    private const float PerLogDistance = 0.6f, PerLogTownSize = 0.6f, PerLogCitySize = 0.25f, TieBreak = 0.0001f;
    private const float CityLead = 0.7f, TownLeadWhenNear = 1;

    public bool IsByDistance => near is not null;

    /// <summary>No street costs less.</summary>
    public float BestOfStreets => index.Cities is [var largest, ..] ? OfStreet(largest.City, near ?? default) : 0;

    public float OfStreet(int town, Position position) => near is { } from
        ? OfDistance(from, position) - (TieBreak * index.Facts[town].LogCitySize)
        : -PerLogCitySize * index.Facts[town].LogCitySize;

    public float OfTown(int town)
    {
        var (city, logSize, _) = index.Facts[town];
        return (city == town ? -CityLead : 0) + (near is { } from
            ? OfDistance(from, index.Search.Towns[town].Position) - TownLeadWhenNear - (TieBreak * logSize)
            : -PerLogTownSize * logSize);
    }

    /// <summary>The least that a street of a city costs.</summary>
    public float BestIn(int city, Extent extent) => OfStreet(city, near is { } from
        ? Position.Of(Math.Clamp(from.Lat, extent.South, extent.North), NearestLongitude(from.Lon, extent))
        : default);

    private static double NearestLongitude(double lon, Extent extent) => lon >= extent.West && lon <= extent.East ? lon
        : (extent.West - lon + 360) % 360 < (lon - extent.East + 360) % 360 ? extent.West
        : extent.East;

    private static float OfDistance(Position from, Position to) => PerLogDistance * MathF.Log(1 + (float)from.KilometresTo(to));
}
