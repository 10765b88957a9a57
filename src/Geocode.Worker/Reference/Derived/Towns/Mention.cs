using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>The addresses, lying together, that give one name as their town.</summary>
/// <param name="Key">The region and the name, as <see cref="KeyOf"/> joins them.</param>
/// <param name="Name">The commonest spelling.</param>
/// <param name="Points">Where those addresses are, thinned out, each with its postcode.</param>
internal sealed record Mention(string Key, string Name, List<(GeoPoint Point, string? Postcode)> Points)
{
    // Namesakes are one town if they are under about 5 km apart, and two if over about 25 km.
    private const double GapDegrees = 0.08;

    // About 100 m.
    private const int ThinningUnits = GeoPoint.UnitsPerDegree / 1000;

    public GeoPoint Center { get; } = GeoPoint.Middle(Points.Select(point => point.Point));

    /// <summary>Whether a larger town of the same name and region exists.</summary>
    private bool IsLesser { get; init; }

    public static string KeyOf(string? region, string name) => $"{Names.Key(region)} {Names.Key(name)}";

    /// <summary>In a fixed order. The claims are read by name, so that only one name's are copied at a time.</summary>
    public static List<Mention> Gather(
        IEnumerable<(string? Region, string Name, string? Postcode, IEnumerable<GeoPoint> Points)> claims) =>
    [
        .. claims.GroupBy(claim => KeyOf(claim.Region, claim.Name)).OrderBy(name => name.Key, StringComparer.Ordinal)
            .SelectMany(name => Split(
                name.Key, name.SelectMany(claim => claim.Points.Select(point => (claim.Name, claim.Postcode, point))))),
    ];

    /// <summary>A town for a name that the data knows from its addresses only.</summary>
    public Settlement Found(StableIds ids) =>
        new(ids.Take(IsLesser ? FormattableString.Invariant($"{Key} {Center.Lat:F0} {Center.Lon:F0}") : Key), Name)
        {
            Center = Center,
        };

    private static IEnumerable<Mention> Split(string key, IEnumerable<(string Name, string? Postcode, GeoPoint Point)> claims) =>
        Clusters.Of(claims, claim => claim.Point, GapDegrees)
            .OrderByDescending(cluster => cluster.Count).ThenBy(cluster => cluster.Min(claim => claim.Point))
            .Select((cluster, rank) => new Mention(key, Names.Commonest(cluster.Select(claim => claim.Name)), Thin(cluster))
            {
                IsLesser = rank > 0,
            });

    private static List<(GeoPoint, string?)> Thin(List<(string Name, string? Postcode, GeoPoint Point)> claims) =>
    [
        .. claims.OrderBy(claim => claim.Point).ThenBy(claim => claim.Postcode, StringComparer.Ordinal)
            .DistinctBy(claim => (claim.Point.Cell(ThinningUnits), claim.Postcode))
            .Select(claim => (claim.Point, claim.Postcode)),
    ];
}
