namespace Geocode.Engine.Reference;

/// <summary>A WGS84 position in steps of 10⁻⁷ degrees, about a centimetre.</summary>
internal readonly record struct Position(int LatSteps, int LonSteps)
{
    private const double StepsPerDegree = 1e7;
    private const double KilometresPerDegree = 111.2;

    public double Lat => LatSteps / StepsPerDegree;

    public double Lon => LonSteps / StepsPerDegree;

    public static bool IsValid(double lat, double lon) => Math.Abs(lat) <= 90 && Math.Abs(lon) <= 180;

    public static Position Of(double lat, double lon) =>
        new((int)Math.Round(lat * StepsPerDegree), (int)Math.Round(lon * StepsPerDegree));

    /// <summary>The distance on a flat map around the two points, which is close enough within a country.</summary>
    public double KilometresTo(Position other)
    {
        var north = other.Lat - Lat;
        var east = Wrap(other.Lon - Lon) * Math.Cos(double.DegreesToRadians((Lat + other.Lat) / 2));
        return KilometresPerDegree * Math.Sqrt((north * north) + (east * east));
    }

    /// <summary>The point at a share of the way to another.</summary>
    public Position Towards(Position other, double share) =>
        Of(Lat + (share * (other.Lat - Lat)), Wrap(Lon + (share * Wrap(other.Lon - Lon))));

    private static double Wrap(double degrees) => degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
}
