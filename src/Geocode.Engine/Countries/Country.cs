namespace Geocode.Engine.Countries;

/// <summary>A country of ISO 3166-1.</summary>
/// <param name="Code">Its alpha-2 code.</param>
/// <param name="Alpha3">Its alpha-3 code.</param>
/// <param name="Names">Its English name first, then what else people call it. No two countries share a name.</param>
/// <param name="Languages">The ISO 639-1 codes of the languages of its addresses, the commonest first.</param>
/// <param name="Boxes">Together they hold all of it, and parts of its neighbours.</param>
/// <param name="CarCode">The letters on its cars, which people write before a postcode, where that is known.</param>
/// <param name="Regions">Those of the first level, then those of the second; none for most countries.</param>
internal sealed record Country(
    string Code,
    string Alpha3,
    IReadOnlyList<string> Names,
    IReadOnlyList<string> Languages,
    IReadOnlyList<Box> Boxes,
    string? CarCode = null,
    IReadOnlyList<Region>? Regions = null)
{
    private NameLookup<Region>? regionsByName;

    public IReadOnlyList<Region> Regions { get; } = Regions ?? [];

    public bool Holds(double lat, double lon) => Boxes.Any(box => box.Holds(lat, lon));

    /// <summary>Takes "NW", "DE-NW" or a name. Where both levels have the name, the first level is meant.</summary>
    public Region? FindRegion(string codeOrName) => (regionsByName ??= new(
    [
        .. Regions.Select(region => (region.Code, region)),
        .. Regions.SelectMany(region => region.Names.Select(name => (name, region))),
        .. Regions.Select(region => ($"{Code}-{region.Code}", region)),
    ])).Find(codeOrName);
}
