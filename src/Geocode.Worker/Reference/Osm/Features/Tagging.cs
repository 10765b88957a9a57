using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>What OpenStreetMap's tags mean for addresses.</summary>
internal static partial class Tagging
{
    private const int LowestDistrictLevel = 10;

    // Bus stops, platforms, race tracks and roads that are only planned have names too, but nobody lives there.
    private static readonly FrozenSet<string> Roads =
    [
        "motorway", "trunk", "primary", "secondary", "tertiary", "motorway_link", "trunk_link", "primary_link", "secondary_link",
        "tertiary_link", "unclassified", "residential", "living_street", "service", "pedestrian", "road", "busway", "track",
        "footway", "path", "cycleway", "bridleway", "steps", "construction",
    ];

    extension(OsmTags tags)
    {
        public string? Name => Values(tags["name"]).FirstOrDefault();

        /// <summary>Alternative, old, official, short, local and other-language names.</summary>
        public IEnumerable<string> OtherNames =>
            tags.All.Where(tag => NameKey().IsMatch(tag.Key)).SelectMany(tag => Values(tag.Value)).Except([tags.Name ?? ""]);

        /// <summary>Null where an element lists several.</summary>
        public string? Postcode =>
            (tags["addr:postcode"] ?? tags["postal_code"]) is { } code && !code.AsSpan().ContainsAny(';', ',') ? code : null;

        public bool IsRoad => tags["highway"] is { } kind && Roads.Contains(kind) && tags["name"] is not null;

        public bool IsRoundabout => tags["highway"] is not null && tags["junction"] is "roundabout" or "circular";

        public bool IsSquare => tags["name"] is not null
            && (tags["place"] == "square" || (tags.IsRoad && (tags["area"] == "yes" || tags["type"] == "multipolygon")));

        public bool IsAddress => (tags.HouseNumber ?? tags["addr:city"] ?? tags["addr:street"]) is not null;

        /// <summary>A Czech or Slovak house has a number in its town and one in its street, written 402/14.</summary>
        public string? HouseNumber => tags["addr:housenumber"]
            ?? (tags["addr:conscriptionnumber"], tags["addr:streetnumber"]) switch
            {
                ({ } inTown, { } inStreet) => $"{inTown}/{inStreet}",
                var (inTown, inStreet) => inTown ?? inStreet,
            };

        /// <summary>A line along which houses are numbered. On a building, the tag describes its own range.</summary>
        public bool IsInterpolation => tags["addr:interpolation"] is not null && tags["addr:housenumber"] is null && !tags.IsRoad;

        public bool IsPlace => SettlementKind.Of(tags["place"]) is not null && tags["name"] is not null && !tags.IsBoundary;

        /// <summary>The level of an administrative boundary, from a country's to a district's.</summary>
        public int? AdminLevel =>
            tags["boundary"] == "administrative" && tags["name"] is not null
            && int.TryParse(tags["admin_level"], CultureInfo.InvariantCulture, out var level)
            && level is >= Boundary.CountryLevel and <= LowestDistrictLevel ? level : null;

        public bool IsBoundary => tags["boundary"] is "administrative" or "postal_code";

        public bool IsWantedBoundary =>
            tags.AdminLevel is not null || (tags["boundary"] == "postal_code" && tags.Postcode is not null);

        /// <summary>Whether the position of a way or relation is needed.</summary>
        public bool IsWanted => tags.IsInterpolation || tags.IsRoad || tags.IsRoundabout || tags.IsSquare || tags.IsAddress
            || tags.IsPlace || tags.IsSite || tags.IsWantedBoundary;
    }

    private static IEnumerable<string> Values(string? list) => (list?.Split(';') ?? []).Select(Names.Clean).OfType<string>();

    // The suffix is a language, a side of the street or a span of years; not "etymology", "source" or "prefix".
    [GeneratedRegex(
        @"\A((alt|old|official|short|loc|int|nat|reg)_)?name(_[0-9])?(:([a-z]{2,3}([-_][A-Za-z]+)?|left|right|[0-9-]+))?\z")]
    private static partial Regex NameKey();
}
