using NetTopologySuite.Geometries;

namespace Geocode.Worker.Geometry;

/// <summary>Points of interest on and between lines.</summary>
internal static class Polyline
{
    // A way with a misplaced node can cross a continent.
    private const int MostSamples = 1000;

    /// <summary>Cuts a line into equal stretches of at most the given length, and gives the middle of each.</summary>
    public static IEnumerable<GeoPoint> Sample(GeoPoint[] line, double stepMetres)
    {
        var lengths = line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).ToArray();
        var total = lengths.Sum();
        if (total == 0)
        {
            yield return line[0];
            yield break;
        }

        var step = total / Math.Min(MostSamples, Math.Ceiling(total / stepMetres));
        var ahead = step / 2;
        for (var i = 0; i < lengths.Length; ahead -= lengths[i++])
        {
            for (; ahead < lengths[i]; ahead += step)
            {
                yield return Between(line[i], line[i + 1], ahead / lengths[i]);
            }
        }
    }

    public static double Length(GeoPoint[] line) => line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).Sum();

    /// <summary>The point at a share of a line's length.</summary>
    public static GeoPoint Along(GeoPoint[] line, double share)
    {
        var ahead = share * Length(line);
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var length = from.MetresTo(to);
            if (ahead < length)
            {
                return Between(from, to, ahead / length);
            }

            ahead -= length;
        }

        return line[^1];
    }

    /// <summary>The centre of gravity of the lines, such as the walls of a building.</summary>
    public static GeoPoint Centroid(IReadOnlyList<GeoPoint[]> lines)
    {
        var center = new MultiLineString([.. lines.Select(ToLineString)]).Centroid;
        return GeoPoint.FromDegrees(center.Y, center.X);
    }

    private static GeoPoint Between(GeoPoint from, GeoPoint to, double share) =>
        GeoPoint.FromDegrees(double.Lerp(from.Lat, to.Lat, share), double.Lerp(from.Lon, to.Lon, share));

    /// <summary>A lone point is doubled, as a line needs two.</summary>
    private static LineString ToLineString(GeoPoint[] line) =>
        new(Array.ConvertAll(line is [var only] ? [only, only] : line, point => new Coordinate(point.Lon, point.Lat)));
}
