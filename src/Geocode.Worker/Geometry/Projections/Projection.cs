using System.Numerics;

namespace Geocode.Worker.Geometry.Projections;

/// <summary>From metres east and north of a map's origin to radians of latitude, and of longitude from the origin.</summary>
internal delegate (double Lat, double Lon) Unprojection(double east, double north);

/// <summary>The inverses of the conformal projections that national grids use.</summary>
internal static class Projection
{
    /// <summary>Krüger's series to the third order, which is exact to a millimetre.</summary>
    public static Unprojection TransverseMercator(Ellipsoid earth, double originLat, double scale)
    {
        var n = earth.Flattening / (2 - earth.Flattening);
        var (n2, n3) = (n * n, n * n * n);
        var radius = scale * earth.Radius / (1 + n) * (1 + (n2 / 4) + (n2 * n2 / 64));
        double[] forward = [(n / 2) - (2 * n2 / 3) + (5 * n3 / 16), (13 * n2 / 48) - (3 * n3 / 5), 61 * n3 / 240];
        double[] back = [(n / 2) - (2 * n2 / 3) + (37 * n3 / 96), (n2 / 48) + (n3 / 15), 17 * n3 / 480];
        var conformal = Gudermannian(earth.Isometric(originLat));
        var origin = conformal + Series(forward, conformal).Real;
        return (east, north) =>
        {
            var plane = new Complex(origin + (north / radius), east / radius);
            var sphere = plane - Series(back, plane);
            return (
                earth.FromIsometric(Math.Atanh(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary))),
                Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real)));
        };

        static Complex Series(double[] terms, Complex z) =>
            (terms[0] * Complex.Sin(2 * z)) + (terms[1] * Complex.Sin(4 * z)) + (terms[2] * Complex.Sin(6 * z));
    }

    /// <summary>The cone cuts the Earth along two parallels, or touches it where they are the same.</summary>
    public static Unprojection LambertConic(Ellipsoid earth, double originLat, double scale, double first, double second)
    {
        var cone = first == second
            ? Math.Sin(first)
            : Math.Log(Parallel(first) / Parallel(second)) / (earth.Isometric(second) - earth.Isometric(first));
        var equator = scale * Parallel(first) / cone * Math.Exp(cone * earth.Isometric(first));
        var apex = equator * Math.Exp(-cone * earth.Isometric(originLat));
        return (east, north) => (
            earth.FromIsometric(Math.Log(Math.Abs(equator) / double.Hypot(east, apex - north)) / cone),
            Math.Atan(east / (apex - north)) / cone);

        double Parallel(double lat) => earth.NormalRadius(lat) * Math.Cos(lat);
    }

    /// <summary>Switzerland's: a cylinder that touches the sphere along the great circle due east from the origin.</summary>
    public static Unprojection SwissMercator(Ellipsoid earth, double originLat, double scale) =>
        ViaSphere(earth, originLat, scale, (east, north) =>
            (Math.Sin(east) / Math.Cosh(north), Math.Tanh(north), Math.Cos(east) / Math.Cosh(north)));

    /// <summary>The Netherlands': a plane that touches the sphere at the origin.</summary>
    public static Unprojection Stereographic(Ellipsoid earth, double originLat, double scale) =>
        ViaSphere(earth, originLat, scale, (east, north) =>
        {
            var square = ((east * east) + (north * north)) / 4;
            return (east / (1 + square), north / (1 + square), (1 - square) / (1 + square));
        });

    public static Unprojection WebMercator(Ellipsoid earth) =>
        (east, north) => (Gudermannian(north / earth.Radius), east / earth.Radius);

    /// <summary>
    /// Gauss's sphere, which fits the ellipsoid best at the origin. <paramref name="onSphere"/> takes a point of the map, in
    /// radii, to its direction from the sphere's centre, with the origin straight up.
    /// </summary>
    private static Unprojection ViaSphere(
        Ellipsoid earth, double originLat, double scale, Func<double, double, (double East, double North, double Up)> onSphere)
    {
        var e2 = earth.Eccentricity * earth.Eccentricity;
        var radius = scale * Math.Pow(earth.NormalRadius(originLat), 2) * Math.Sqrt(1 - e2) / earth.Radius;
        var stretch = Math.Sqrt(1 + (e2 / (1 - e2) * Math.Pow(Math.Cos(originLat), 4)));
        var (sine, cosine) = Math.SinCos(Math.Asin(Math.Sin(originLat) / stretch));
        var offset = Math.Atanh(sine) - (stretch * earth.Isometric(originLat));
        return (x, y) =>
        {
            var (east, north, up) = onSphere(x / radius, y / radius);
            return (
                earth.FromIsometric((Math.Atanh((cosine * north) + (sine * up)) - offset) / stretch),
                Math.Atan2(east, (cosine * up) - (sine * north)) / stretch);
        };
    }

    private static double Gudermannian(double isometric) => Math.Atan(Math.Sinh(isometric));
}
