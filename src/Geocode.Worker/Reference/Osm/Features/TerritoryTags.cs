using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>What OpenStreetMap's tags say of countries, regions and counties.</summary>
internal static class TerritoryTags
{
    // A region has names in a hundred languages. Addresses use its own, and those of the built-in languages.
    private static readonly string[] NameKeys =
    [
        "name:en", "name:de", "name:fr", "name:nl", "name:it", "name:es", "short_name", "alt_name", "official_name", "ISO3166-2",
    ];

    /// <summary>What an address or a road says of where it lies.</summary>
    public static Territory OfAddress(OsmTags tags)
    {
        // The roads of the United States have "Queens, NY".
        var (county, state) = One(tags["tiger:county"])?.Split(", ") is [var name, var code] ? (name, code) : (null, null);
        var (country, region) = (tags["addr:country"], tags["addr:state"] ?? tags["addr:province"] ?? state);
        return (country ?? region ?? tags["addr:county"]) is null
            ? Territory.Unknown
            : new(CountryCode(country) ?? (state is null ? null : "US"), One(region), One(tags["addr:county"] ?? county));
    }

    /// <summary>What a boundary or the node of a town says of where it lies.</summary>
    public static Territory OfTown(OsmTags tags) => new(
        CountryCode(tags["ISO3166-2"]?.Split('-')[0] ?? tags["is_in:country_code"]) ?? One(tags["is_in:country"]),
        Territory.Join([One(tags["is_in:state"] ?? tags["is_in:province"]), One(tags["is_in:state_code"])]),
        One(tags["is_in:county"]));

    public static string? CountryOf(Boundary country) =>
        CountryCode(country.Tags["ISO3166-1:alpha2"] ?? country.Tags["ISO3166-1"])
        ?? One(country.Tags["name:en"]) ?? country.Name;

    /// <summary>The name of a region or county, then its other names and its code. "Cymru / Wales" is two more.</summary>
    public static string? NamesOf(Boundary boundary) => Territory.Join(
        NameKeys.SelectMany(key => boundary.Tags[key]?.Split(';') ?? [])
            .Concat(boundary.Tags.Name!.Split([" / ", " - "], StringSplitOptions.None))
            .Prepend(boundary.Tags.Name)
            .Select(One));

    private static string? CountryCode(string? tag) =>
        tag is [var a, var b] && char.IsAsciiLetter(a) && char.IsAsciiLetter(b) ? tag.ToUpperInvariant() : null;

    /// <summary>Null where a tag lists several.</summary>
    private static string? One(string? tag) => tag.AsSpan().ContainsAny(';', '|') ? null : Names.Clean(tag);
}
