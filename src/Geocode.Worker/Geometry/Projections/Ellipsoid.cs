namespace Geocode.Worker.Geometry.Projections;

/// <summary>The figure of the Earth that a coordinate system assumes. Angles are in radians.</summary>
internal sealed record Ellipsoid(double Radius, double InverseFlattening)
{
    // Each round of the two iterations below gains two digits.
    private const int Refinements = 4;

    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 298.257223563);

    public double Flattening { get; } = 1 / InverseFlattening;

    public double Eccentricity { get; } = Math.Sqrt((2 - (1 / InverseFlattening)) / InverseFlattening);

    private double E2 => Eccentricity * Eccentricity;

    /// <summary>By the names that PROJ gives them.</summary>
    public static Ellipsoid? Named(string name) => name switch
    {
        "WGS84" or "GRS80" or "NAD83" => Wgs84,
        "bessel" => new(6_377_397.155, 299.1528128),
        "airy" => new(6_377_563.396, 299.3249646),
        "intl" => new(6_378_388, 297),
        _ => null,
    };

    /// <summary>The radius of curvature from west to east.</summary>
    public double NormalRadius(double lat) => Radius / Math.Sqrt(1 - (E2 * Math.Pow(Math.Sin(lat), 2)));

    /// <summary>The northing on a Mercator map of radius 1, from which every conformal projection starts.</summary>
    public double Isometric(double lat) => Math.Atanh(Math.Sin(lat)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(lat)));

    public double FromIsometric(double isometric)
    {
        var sine = Math.Tanh(isometric);
        for (var i = 0; i < Refinements; i++)
        {
            sine = Math.Tanh(isometric + (Eccentricity * Math.Atanh(Eccentricity * sine)));
        }

        return Math.Asin(sine);
    }

    /// <summary>
    /// A point of this ellipsoid on that of WGS84, by a Helmert transformation: three shifts in metres, three rotations of the
    /// position vector in seconds of arc, and a scale in parts per million.
    /// </summary>
    public (double Lat, double Lon) ToWgs84(double lat, double lon, double[] helmert)
    {
        var normal = NormalRadius(lat);
        var (x, y) = (normal * Math.Cos(lat) * Math.Cos(lon), normal * Math.Cos(lat) * Math.Sin(lon));
        var z = normal * (1 - E2) * Math.Sin(lat);
        var second = double.DegreesToRadians(1.0 / 3600);
        var (rx, ry, rz, scale) = (helmert[3] * second, helmert[4] * second, helmert[5] * second, 1 + (helmert[6] / 1e6));
        (x, y, z) = (
            helmert[0] + (scale * (x - (rz * y) + (ry * z))),
            helmert[1] + (scale * ((rz * x) + y - (rx * z))),
            helmert[2] + (scale * ((rx * y) - (ry * x) + z)));
        for (var i = 0; i < Refinements; i++)
        {
            lat = Math.Atan2(z + (Wgs84.E2 * Wgs84.NormalRadius(lat) * Math.Sin(lat)), double.Hypot(x, y));
        }

        return (lat, Math.Atan2(y, x));
    }
}
