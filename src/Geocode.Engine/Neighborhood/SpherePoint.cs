namespace Geocode.Engine.Neighborhood;

/// <summary>
/// A position on a sphere around the origin, rounded to whole coordinates so that <see cref="IsAbove"/> is exact.
/// One unit is about six micrometres on the earth.
/// </summary>
internal readonly record struct SpherePoint(long X, long Y, long Z)
{
    /// <summary>The largest power of two at which the determinant in <see cref="IsAbove"/> fits 128 bits.</summary>
    public const double Radius = 1L << 40;

    public static SpherePoint At(double lat, double lon)
    {
        var (sinLat, cosLat) = double.SinCosPi(lat / 180);
        var (sinLon, cosLon) = double.SinCosPi(lon / 180);
        return new(Scale(cosLat * cosLon), Scale(cosLat * sinLon), Scale(sinLat));
    }

    /// <summary>The cosine of the angle to <paramref name="other"/>: the greater, the shorter the great circle to it.</summary>
    public double Closeness(in SpherePoint other) =>
        (((double)X * other.X) + ((double)Y * other.Y) + ((double)Z * other.Z)) / (Radius * Radius);

    /// <summary>Whether this point lies strictly on the side from which the three corners run anticlockwise.</summary>
    public bool IsAbove(in SpherePoint a, in SpherePoint b, in SpherePoint c)
    {
        var (ux, uy, uz) = (b.X - a.X, b.Y - a.Y, b.Z - a.Z);
        var (vx, vy, vz) = (c.X - a.X, c.Y - a.Y, c.Z - a.Z);
        return ((Math.BigMul(uy, vz) - Math.BigMul(uz, vy)) * (X - a.X))
            + ((Math.BigMul(uz, vx) - Math.BigMul(ux, vz)) * (Y - a.Y))
            + ((Math.BigMul(ux, vy) - Math.BigMul(uy, vx)) * (Z - a.Z)) > 0;
    }

    private static long Scale(double unit) => (long)Math.Round(unit * Radius);
}
