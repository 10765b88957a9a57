using Geocode.Engine.Reference;

namespace Geocode.Engine.Lookups.Reverse;

/// <summary>
/// A point on the unit sphere. The chord between two grows with the great circle between them, and knows neither poles
/// nor the 180th meridian.
/// </summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    private const double EarthMetres = 6_371_008.8;

    public static Direction Of(Position position)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(position.Lat));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(position.Lon));
        return new(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    public static double MetresOf(double squaredChord) => 2 * EarthMetres * Math.Asin(Math.Min(1, Math.Sqrt(squaredChord) / 2));

    public static double SquaredChordOf(double metres) =>
        metres >= Math.PI * EarthMetres ? double.MaxValue : Math.Pow(2 * Math.Sin(metres / (2 * EarthMetres)), 2);

    public double SquaredChordTo(in Direction other) =>
        ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
}
