using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>Where a source keeps its coordinates, and the SQL that turns them from and into WGS84 degrees.</summary>
/// <param name="Columns">The only columns that we ever write.</param>
/// <param name="ReadSql">The latitude and the longitude of the row <c>t</c>.</param>
/// <param name="SetSql">The assignments that give it <see cref="NewLat"/> and <see cref="NewLon"/>, which may be null.</param>
/// <param name="Rounding">The degrees by which a position may come back otherwise than it was written.</param>
internal sealed partial record Target(IReadOnlyList<Column> Columns, string ReadSql, string SetSql, double Rounding)
{
    /// <summary>Odd names, since they share a statement with the operator's own SQL.</summary>
    public const string NewLat = "geocode_new_lat", NewLon = "geocode_new_lon";

    private const int Wgs84 = 4326;

    /// <summary>About eleven metres. A coarser column would turn a good position into a wrong one.</summary>
    private const int LeastDecimals = 4;

    /// <summary>A hand's breadth: what a projection, or an export with six decimals, does to a position.</summary>
    private const double LeastRounding = 1e-6;

    public static Target OfPair(SourceOptions source, Column lat, Column lon)
    {
        double Check(string setting, Column column, int digits) => RoundingOf(column, digits) ?? throw source.WrongType(
            setting, column, $"double precision, real, or numeric({digits + LeastDecimals},{LeastDecimals}) or wider");

        static string Set(Column column, string value) => $"{column.Sql} = {(column.NotNull ? $"coalesce({value}, 0)" : value)}";

        return new(
            [lat, lon],
            $"t.{lat.Sql}::float8, t.{lon.Sql}::float8",
            $"{Set(lat, NewLat)}, {Set(lon, NewLon)}",
            Math.Max(Check(nameof(source.Lat), lat, 2), Check(nameof(source.Lon), lon, 3)));
    }

    public static async Task<Target> OfPointAsync(
        NpgsqlConnection connection, SourceOptions source, Relation relation, Column point, CancellationToken cancellation)
    {
        if (!HoldsPoints(point))
        {
            throw source.WrongType(nameof(source.Point), point, "a PostGIS geometry or geography of points");
        }

        // PostGIS need not be on the search path.
        var gis = await connection.ScalarAsync<string>(
            "SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'postgis'", [], cancellation);
        var type = PointType().Match(point.TypeSql);
        var held = $"t.{point.Sql}::{gis}.geometry";

        // The view geometry_columns hides a table from a role that may read only some of its columns.
        var srid = type.Groups["srid"] is { Success: true } given
            ? int.Parse(given.ValueSpan, CultureInfo.InvariantCulture)
            : await connection.ScalarAsync<int?>(
                $"""
                SELECT coalesce(
                    (SELECT min(substring(pg_get_constraintdef(k.oid) FROM $3)::int)
                     FROM pg_constraint k JOIN pg_attribute ON attrelid = conrelid AND conkey = ARRAY[attnum]
                     WHERE conrelid = $1 AND attname::text = $2),
                    (SELECT {gis}.ST_SRID({held}) FROM {relation.Sql} t WHERE t.{point.Sql} IS NOT NULL LIMIT 1))
                """,
                [(long)relation.Oid, point.Name, @"st_srid\(.*\) = (\d+)"],
                cancellation) ?? Wgs84;

        // Without an SRID the numbers are taken for degrees. The origin of any system stands for "unknown".
        var centre = $"{gis}.ST_Centroid({held})";
        var degrees = $"""
            CASE WHEN {gis}.ST_SRID({held}) = 0 OR ({gis}.ST_X({centre}), {gis}.ST_Y({centre})) = (0, 0) THEN {centre}
                 ELSE {gis}.ST_Transform({centre}, {Wgs84}) END
            """;
        var plain = $"{gis}.ST_MakePoint({NewLon}, {NewLat})";
        var value = srid == 0 ? plain : $"""
            CASE WHEN ({NewLon}, {NewLat}) = (0, 0) THEN {gis}.ST_SetSRID({plain}, {srid})
                 ELSE {gis}.ST_Transform({gis}.ST_SetSRID({plain}, {Wgs84}), {srid}) END
            """;
        value = point.NotNull ? $"coalesce({value}, {gis}.ST_GeomFromText('POINT EMPTY', {srid}))" : value;
        value = type.Groups["z"].Success ? $"{gis}.ST_Force3D({value})" : value;
        return new(
            [point],
            $"{gis}.ST_Y({degrees}), {gis}.ST_X({degrees})",
            $"{point.Sql} = ({value})::{gis}.{point.Type}",
            LeastRounding);
    }

    public static bool HoldsPoints(Column column) => PointType().IsMatch(column.TypeSql);

    /// <summary>Null if the column cannot hold degrees with so many digits before the point.</summary>
    public static double? RoundingOf(Column column, int digits)
    {
        if (NumericLimits().Match(column.TypeSql) is not { Success: true } limits)
        {
            return column.Type switch { "float8" or "numeric" => LeastRounding, "float4" => 1e-5, _ => null };
        }

        var scale = int.Parse(limits.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
        return scale >= LeastDecimals && int.Parse(limits.Groups[1].ValueSpan, CultureInfo.InvariantCulture) - scale >= digits
            ? LeastRounding + (Math.Pow(10, -scale) / 2)
            : null;
    }

    [GeneratedRegex(@"^numeric\((\d+),(-?\d+)\)$")]
    private static partial Regex NumericLimits();

    [GeneratedRegex(@"(^|\.)(geometry|geography)(\((Point|Geometry)(?<z>Z)?(,(?<srid>\d+))?\))?$")]
    private static partial Regex PointType();
}
