using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>What OpenStreetMap's tags mean for named places: those at which somebody lives, works or takes deliveries.</summary>
internal static partial class SiteTags
{
    // Grounds that are no wider than this are as exact as a building.
    private const double WidestPlotMetres = 80;

    private static readonly string[] KeysOfPremises = ["building", "shop", "amenity", "office", "craft", "healthcare", "tourism"];

    // These are mostly named after the street or the building that they stand by.
    private static readonly FrozenSet<string> Furniture =
    [
        "vacant", "artwork", "atm", "bbq", "bench", "bicycle_parking", "bicycle_rental", "bicycle_repair_station",
        "car_sharing", "clock", "drinking_water", "fountain", "grit_bin", "hunting_stand", "information", "letter_box",
        "motorcycle_parking", "parking_entrance", "parking_space", "picnic_site", "post_box", "public_bookcase", "recycling",
        "shelter", "taxi", "telephone", "toilets", "vending_machine", "viewpoint", "waste_basket", "waste_disposal",
    ];

    private static readonly (string Key, FrozenSet<string> Values)[] Venues =
    [
        ("leisure", ["sports_centre", "sports_hall", "fitness_centre", "ice_rink", "bowling_alley", "dance", "horse_riding"]),
        ("historic", ["castle", "manor"]),
        ("aeroway", ["terminal"]),
    ];

    private static readonly (string Key, FrozenSet<string> Values)[] Grounds =
    [
        ("landuse", ["industrial", "retail", "commercial", "farmyard", "cemetery", "port"]),
        ("highway", ["services", "rest_area"]),
        ("railway", ["station", "halt"]),
        ("public_transport", ["station"]),
        ("aeroway", ["aerodrome"]),
        ("leisure", ["park", "stadium", "golf_course", "marina", "water_park"]),
        ("tourism", ["camp_site", "caravan_site", "theme_park", "zoo"]),
        ("amenity", ["bus_station", "ferry_terminal", "grave_yard", "marketplace", "parking"]),
        ("shop", ["mall"]),
        ("man_made", ["works"]),
        ("place", ["farm"]),
    ];

    extension(OsmTags tags)
    {
        public bool IsSite => (tags.SiteName ?? tags.HouseName) is not null;

        /// <summary>A branch of a chain may have no name but its brand.</summary>
        public string? SiteName =>
            (tags["name"] ?? tags["brand"]) is not null && (IsPremises(tags) || Has(tags, Venues) || Has(tags, Grounds))
            && !tags.IsRoad && !tags.IsSquare && !tags.IsBoundary
                ? Telling(tags.Name ?? Names.Clean(tags["brand"]))
                : null;

        public string? HouseName => Telling(Names.Clean(tags["addr:housename"]));

        public IEnumerable<string> OtherSiteNames => tags.OtherNames.Append(Names.Clean(tags["brand"])).OfType<string>();

        /// <summary>Whether the place is more than one building. A node has no width.</summary>
        public bool IsArea(double widthMetres) =>
            tags["building"] is null or "no" && (Has(tags, Grounds) || widthMetres > WidestPlotMetres);
    }

    private static bool IsPremises(OsmTags tags) =>
        KeysOfPremises.Select(key => tags[key]).OfType<string>().Where(kind => kind != "no").ToList() is [_, ..] kinds
        && !kinds.Exists(Furniture.Contains);

    private static bool Has(OsmTags tags, (string Key, FrozenSet<string> Values)[] kinds) =>
        Array.Exists(kinds, kind => tags[kind.Key] is { } value && kind.Values.Contains(value));

    private static string? Telling(string? name) => name is null || Numbering().IsMatch(name) ? null : name;

    // "12a", "B" and "Unit 5" only tell the parts of some place apart.
    [GeneratedRegex(@"\A((units?|flats?|suite|block|plot|no\.?) )?([\p{N}\p{P}\s]+\p{L}?|\p{L})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Numbering();
}
