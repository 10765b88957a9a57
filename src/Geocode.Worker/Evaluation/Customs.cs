using Geocode.Engine;
using Geocode.Engine.Countries;
using Geocode.Engine.Languages;

namespace Geocode.Worker.Evaluation;

/// <summary>Tells how addresses are written in each city of a reference: its language, order and region.</summary>
internal sealed class Customs(HeldReference reference, AddressCatalog catalog, IEnumerable<LanguageFile> languages)
{
    private const int NamesOfCity = 20;
    private const int RowsOfReference = 500;

    private readonly StreetWording[] _wordings = [.. languages.Select(file => new StreetWording(file))];
    private readonly ILookup<long, string> _names = reference.Streets.ToLookup(s => catalog.CityOf(s.TownId), s => s.Name);
    private readonly Dictionary<long, Custom> _byCity = [];
    private readonly Dictionary<StreetWording, HashSet<string>> _givenNames = [];
    private StreetWording[]? _commonestFirst;

    public Custom Of(Town city)
    {
        if (!_byCity.TryGetValue(city.Id, out var custom))
        {
            _commonestFirst ??= [.. _wordings.OrderByDescending(wording => Spread(catalog.StreetNames).Sum(wording.Evidence))];
            var wording = _commonestFirst.MaxBy(wording => _names[city.Id].Take(NamesOfCity).Sum(wording.Evidence))!;
            var country = CountryList.Find(city.Country ?? "") ?? CountryAround(city);
            _byCity[city.Id] = custom = new(wording, country, RegionNames(city));
        }

        return custom;
    }

    public IReadOnlySet<string> GivenNames(StreetWording wording) => _givenNames.TryGetValue(wording, out var names)
        ? names
        : _givenNames[wording] = wording.GivenNamesIn(catalog.StreetNames);

    private static IEnumerable<T> Spread<T>(IReadOnlyList<T> all) =>
        Enumerable.Range(0, Math.Min(all.Count, RowsOfReference)).Select(i => all[i * Math.Max(1, all.Count / RowsOfReference)]);

    // Extents overlap, so this is a guess. It only decides the order of the parts and which regions are wrong.
    private Country? CountryAround(Town city) => CountryList.All.Where(country => country.Holds(city.Lat, city.Lon))
        .MaxBy(country => (
            Spread(reference.Towns).Count(town => country.Holds(town.Lat, town.Lon)),
            -country.Boxes.Sum(box => (box.North - box.South) * (box.East - box.West))));

    /// <summary>The reference's own region, or else the only one whose extent holds the city; by name and by code.</summary>
    private static string[] RegionNames(Town city)
    {
        var around = CountryList.All.Where(country => country.Holds(city.Lat, city.Lon)).ToList();
        var given = city.Region?.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        var regions = given is [var first, ..]
            ? around.Select(country => country.FindRegion(first)).OfType<Region>()
            : around.TrueForAll(country => country.Regions.Count > 0) ? around.SelectMany(country => country.Regions)
                .Where(region => region.Parent is null)
            : [];
        return regions.Where(region => region.Holds(city.Lat, city.Lon)).ToList() is [var only] ? NamesOf(only) : given;
    }

    /// <summary>Nobody writes a code of digits.</summary>
    public static string[] NamesOf(Region region) =>
        region.Code.All(char.IsLetter) ? [region.Names[0], region.Code] : [region.Names[0]];

    /// <param name="Wording">The language that most of the city's street names are in.</param>
    /// <param name="Country">The country, if it can be told.</param>
    /// <param name="Regions">What people call the city's region; nothing if it cannot be told.</param>
    internal sealed record Custom(StreetWording Wording, Country? Country, string[] Regions)
    {
        public bool NumberFirst => Country?.Languages[0] is "en" or "fr";

        public bool PostcodeLast => Country?.Languages[0] is "en";
    }
}
