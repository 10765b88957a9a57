using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>A latitude and a longitude as a table holds them: either may be null, or make no sense.</summary>
internal readonly record struct Coordinates(double? Lat, double? Lon)
{
    private const double EarthMetres = 6_371_000;

    public static Coordinates Empty => default;

    /// <summary>Applications write 0, 0 for "unknown", and no customer lives there.</summary>
    public bool IsEmpty => Lat is null or 0 && Lon is null or 0;

    public static Coordinates Read(NpgsqlDataReader row, int first) =>
        new(row.GetOrDefault<double?>(first), row.GetOrDefault<double?>(first + 1));

    public bool IsWithin(double degrees, Coordinates other) =>
        Lat - other.Lat is { } north && Lon - other.Lon is { } east && Math.Max(Math.Abs(north), Math.Abs(east)) <= degrees;

    /// <summary>Along the globe. A value that is missing or no number counts as 0, which is far from anywhere.</summary>
    public double MetresTo(Coordinates other)
    {
        static double Radians(double? degrees) => degrees is >= -360 and <= 360 ? double.DegreesToRadians(degrees.Value) : 0;
        static double Haversine(double angle) => (1 - Math.Cos(angle)) / 2;

        var (from, to) = (Radians(Lat), Radians(other.Lat));
        var share = Haversine(to - from) + (Math.Cos(from) * Math.Cos(to) * Haversine(Radians(other.Lon) - Radians(Lon)));
        return 2 * EarthMetres * Math.Asin(Math.Sqrt(Math.Clamp(share, 0, 1)));
    }

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Lat);
        copy.Write(Lon);
    }
}
