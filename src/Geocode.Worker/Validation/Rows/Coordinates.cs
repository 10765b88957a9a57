using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>The values of a pair of coordinate columns, either of which may be null.</summary>
internal readonly record struct Coordinates(double? Lat, double? Lon)
{
    public static Coordinates Empty => default;

    public static Coordinates Read(NpgsqlDataReader row, int first) =>
        new(row.GetOrDefault<double?>(first), row.GetOrDefault<double?>(first + 1));

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Lat);
        copy.Write(Lon);
    }
}
