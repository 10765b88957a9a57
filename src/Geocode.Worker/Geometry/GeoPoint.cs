using NetTopologySuite.Geometries;

namespace Geocode.Worker.Geometry;

/// <summary>A position in ten-millionths of a degree, as OpenStreetMap stores it: exact to a centimetre in eight bytes.</summary>
internal readonly record struct GeoPoint(int North, int East) : IComparable<GeoPoint>
{
    public const int UnitsPerDegree = 10_000_000;

    private const double MetresPerUnit = 111_195.0 / UnitsPerDegree;

    public double Lat => (double)North / UnitsPerDegree;

    public double Lon => (double)East / UnitsPerDegree;

    public static GeoPoint FromDegrees(double lat, double lon) =>
        new((int)Math.Round(lat * UnitsPerDegree), (int)Math.Round(lon * UnitsPerDegree));

    /// <summary>The one of <paramref name="points"/> that lies most in their middle. Strays do not pull it away.</summary>
    public static GeoPoint Middle(IEnumerable<GeoPoint> points)
    {
        var all = points.ToArray();
        return all is [var only] ? only : new GeoPoint(Median(all, p => p.North), Median(all, p => p.East)).Nearest(all);
    }

    public static GeoPoint Mean(IReadOnlyCollection<GeoPoint> points) =>
        new((int)points.Average(point => point.North), (int)points.Average(point => point.East));

    public GeoPoint Nearest(IEnumerable<GeoPoint> points)
    {
        var from = this;
        return points.MinBy(point => (from.MetresTo(point), point));
    }

    /// <summary>Measured on a plane, which is exact enough within a town.</summary>
    public double MetresTo(GeoPoint other)
    {
        var (north, east) = ((double)other.North - North, ((double)other.East - East) * EastScale());
        return Math.Sqrt((north * north) + (east * east)) * MetresPerUnit;
    }

    /// <summary>The box, in units, that holds all points within a distance.</summary>
    public Envelope Box(double metres = 0)
    {
        var north = metres / MetresPerUnit;
        var east = north / EastScale();
        return new(East - east, East + east, North - north, North + north);
    }

    /// <summary>The square of a grid that the point falls in.</summary>
    public (int Row, int Column) Cell(int units) =>
        ((int)Math.Floor((double)North / units), (int)Math.Floor((double)East / units));

    public int CompareTo(GeoPoint other) => (North, East).CompareTo((other.North, other.East));

    private static int Median(GeoPoint[] points, Converter<GeoPoint, int> axis)
    {
        var values = Array.ConvertAll(points, axis);
        Array.Sort(values);
        return (int)(((long)values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2);
    }

    private double EastScale() => Math.Max(0.01, Math.Cos(double.DegreesToRadians(Lat)));
}
