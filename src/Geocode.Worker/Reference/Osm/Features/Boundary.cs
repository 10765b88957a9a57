using System.Text.RegularExpressions;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>An administrative or postcode boundary.</summary>
/// <param name="Id">The relation or closed way.</param>
/// <param name="Tags">Its tags.</param>
/// <param name="Outline">As much of its border as the extract has.</param>
/// <param name="IsWhole">False where the extract cuts through it.</param>
internal sealed partial record Boundary(OsmId Id, OsmTags Tags, Outline Outline, bool IsWhole)
{
    /// <summary>The level of a municipality in most countries.</summary>
    public const int MunicipalLevel = 8;

    public const int CountryLevel = 2;
    public const int RegionLevel = 4;
    public const int CountyLevel = 6;

    private const int GermanMunicipalKeyDigits = 8;

    /// <summary>The administrative level; null for a postcode.</summary>
    public int? Level { get; } = Tags.Name is null ? null : Tags.AdminLevel;

    /// <summary>The name as an address has it: "Krems" for "Gemeinde Krems".</summary>
    public string Name { get; } = Names.Clean(Title().Replace(Tags.Name ?? "", "")) ?? Tags.Name ?? "";

    /// <summary>Whether its tags say that it is a city, although it has the rank of a county or a state.</summary>
    public bool IsTaggedAsCity => Tags["place"] is "city" or "town" || Tags["border_type"] == "city"
        || Tags["de:amtlicher_gemeindeschluessel"]?.Length == GermanMunicipalKeyDigits;

    public Settlement Found(string? name = null) => new(Id.Combined, name ?? Name)
    {
        AltNames = [Tags.Name!, .. Tags.OtherNames],
        Postcode = Names.Clean(Tags.Postcode),
    };

    [GeneratedRegex(@"\A((Markt|Stadt)?[Gg]emeinde|Stadt|(City|Town|Village|(London |Royal )?Borough) of) ")]
    private static partial Regex Title();
}
