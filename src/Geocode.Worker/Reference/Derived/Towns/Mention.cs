using Geocode.Worker.Geometry;

namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>The addresses, lying together, that give one name as their town.</summary>
internal sealed class Mention
{
    /// <summary>A name that more addresses than this agree on is no slip.</summary>
    public const int MostSlips = 3;

    // Namesakes are one town if they are under about 5 km apart, and two if over about 25 km.
    private const double GapDegrees = 0.08;

    // In two counties they are one town if under about 700 m apart, and two if over about 3 km.
    private const double CountyGapDegrees = 0.01;

    // About 100 m.
    private const int ThinningUnits = GeoPoint.UnitsPerDegree / 1000;

    private readonly Dictionary<Territory, int> _territories;
    private readonly string _identity;

    private Mention(string key, List<Claimed> claims, bool isLesser, bool isSplitOff)
    {
        Key = key;
        Name = Names.Commonest(claims.Select(claimed => claimed.Claim.Name));
        Points =
        [
            .. claims.Select(claimed => (claimed.Point, claimed.Claim.Postcode))
                .OrderBy(at => at.Point).ThenBy(at => at.Postcode, StringComparer.Ordinal)
                .DistinctBy(at => (at.Point.Cell(ThinningUnits), at.Postcode)),
        ];
        Center = GeoPoint.Middle(Points.Select(at => at.Point));
        _territories = claims.CountBy(claimed => claimed.Claim.Territory).ToDictionary();
        Territory = Territory.Agreed([.. _territories.Select(territory => (territory.Key, territory.Value))]);
        _identity = isSplitOff ? $"{key} {Names.Key(Territory.Country)} {Names.Key(Territory.County?.Split('|')[0])}"
            : isLesser ? FormattableString.Invariant($"{key} {Center.Lat:F0} {Center.Lon:F0}")
            : key;
    }

    /// <summary>The region and the name, as <see cref="KeyOf"/> joins them.</summary>
    public string Key { get; }

    /// <summary>The commonest spelling.</summary>
    public string Name { get; }

    /// <summary>Where the addresses are, thinned out, each with its postcode.</summary>
    public List<(GeoPoint Point, string? Postcode)> Points { get; }

    public GeoPoint Center { get; }

    public bool IsRare => Points.Count <= MostSlips;

    public Territory Territory { get; }

    public static string KeyOf(string? region, string name) => $"{Names.Key(region)} {Names.Key(name)}";

    /// <summary>In a fixed order. The claims are read by name, so that only one name's are copied at a time.</summary>
    public static List<Mention> Gather(IEnumerable<TownClaim> claims) =>
    [
        .. claims.GroupBy(claim => KeyOf(claim.Territory.Region, claim.Name)).OrderBy(name => name.Key, StringComparer.Ordinal)
            .SelectMany(name => Split(name.Key, name.SelectMany(claim => claim.Points.Select(at => new Claimed(claim, at))))),
    ];

    public bool HasAddressesIn(Territory territory) => _territories.ContainsKey(territory);

    /// <summary>A town for a name that the data knows from its addresses only.</summary>
    public Settlement Found(StableIds ids) => new(ids.Take(_identity), Name) { Center = Center, Territory = Territory };

    private static IEnumerable<Mention> Split(string key, IEnumerable<Claimed> claims) =>
        LargestFirst(Clusters.Of(claims, claimed => claimed.Point, GapDegrees)).SelectMany((cluster, rank) =>
            SplitAtBorders(cluster).Select((part, order) => new Mention(key, part, isLesser: rank > 0, isSplitOff: order > 0)));

    /// <summary>
    /// No town reaches into a second country. It reaches into a second county where its houses or postcodes span the border.
    /// </summary>
    private static List<List<Claimed>> SplitAtBorders(List<Claimed> cluster)
    {
        var units = cluster.Select(claimed => claimed.Claim.Territory).Distinct().ToDictionary(
            territory => territory, territory => (Country: Names.Key(territory.Country), County: Names.Key(territory.County)));
        var towns = units.Values.Where(unit => unit != ("", "")).Distinct().ToDictionary(unit => unit, unit => unit);
        if (towns.Count < 2)
        {
            return [cluster];
        }

        var told = cluster.FindAll(claimed => towns.ContainsKey(units[claimed.Claim.Territory]));
        var samePostcode = told.Where(claimed => claimed.Claim.Postcode is not null).GroupBy(claimed => claimed.Claim.Postcode);
        var links = Clusters.Of(told, claimed => claimed.Point, CountyGapDegrees).Concat<IEnumerable<Claimed>>(samePostcode);
        foreach (var linked in links.SelectMany(link => link.Select(UnitOf).Distinct().GroupBy(unit => unit.Country)))
        {
            var joined = linked.Select(unit => towns[unit]).ToHashSet();
            towns.Keys.Where(unit => joined.Contains(towns[unit])).ToList().ForEach(unit => towns[unit] = joined.First());
        }

        var parts = LargestFirst(told.GroupBy(claimed => towns[UnitOf(claimed)]).Select(part => part.ToList()));
        parts[0].AddRange(cluster.Where(claimed => !towns.ContainsKey(UnitOf(claimed))));
        return parts;

        (string Country, string County) UnitOf(Claimed claimed) => units[claimed.Claim.Territory];
    }

    private static List<List<Claimed>> LargestFirst(IEnumerable<List<Claimed>> groups) =>
        [.. groups.OrderByDescending(group => group.Count).ThenBy(group => group.Min(claimed => claimed.Point))];

    private readonly record struct Claimed(TownClaim Claim, GeoPoint Point);
}
