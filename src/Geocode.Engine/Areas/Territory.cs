using Geocode.Engine.Countries;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Areas;

/// <summary>The areas of the world's list and of the reference, and those that each town lies in.</summary>
internal sealed class Territory
{
    private readonly Dictionary<object, Area> _listed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Area> _byCode = [];
    private readonly Dictionary<(AreaLevel, Area?, string), Area> _own = [];
    private readonly CityAreas[] _ofTown;
    private readonly Position[] _positions;

    /// <param name="towns">Each city before its districts.</param>
    public Territory(IReadOnlyList<Town> towns)
    {
        foreach (var country in CountryList.All)
        {
            List(country);
        }

        _positions = [.. towns.Select(town => Position.Of(town.Lat, town.Lon))];
        _ofTown = new CityAreas[towns.Count];
        var distinct = new Dictionary<(Country?, string?, string?, string?), CityAreas>();
        var byRegion = towns.Where(town => town is { Country: null, Region: not null }).ToLookup(town => town.Region, CountryOf);
        foreach (var (i, town) in towns.Index())
        {
            var key =
                town.CityId is null ? (CountryOf(town) ?? OfItsRegion(town), town.Country, town.Region, town.County) : default;
            _ofTown[i] = town.CityId is not null ? _ofTown[i - 1]
                : distinct.TryGetValue(key, out var areas) ? areas
                : distinct[key] = AreasOf(town, key.Item1);
        }

        // A far island lies outside the extent of its state, and is in the country of that state's other towns.
        Country? OfItsRegion(Town town) => town is { Country: null, Region: not null }
            ? byRegion[town.Region].FirstOrDefault(country => country is not null)
            : null;

        var untold = _positions.Where((_, town) => _ofTown[town].CountryCode is null).ToList();
        var named = distinct.Values.Select(areas => areas.Country).OfType<Area>().ToHashSet();
        named.Union(SeeminglyCovered(untold)).ToList().ForEach(country => country.IsCovered = true);
        Countries = [.. CountryList.All.Where(country => _listed[country].IsCovered)];
        NamesEachCountry = untold.Count == 0;
    }

    public IEnumerable<Area> All => _listed.Values.Concat(_own.Values);

    /// <summary>Those that the reference covers.</summary>
    public IReadOnlyList<Country> Countries { get; }

    public bool NamesEachCountry { get; }

    public long Bytes => (16L * _ofTown.Length) + (200L * (_listed.Count + _own.Count));

    public CityAreas this[int town] => _ofTown[town];

    public Area? FindCountry(string codeOrName) => CountryList.Find(codeOrName) is { } country ? _byCode[country.Code] : null;

    public AreaFit FitOf(ReadOnlySpan<Area> namesakes, int town) => FitOf(namesakes, town, out _);

    /// <summary>The best fit among the areas that share a name, and the level of the one that has it.</summary>
    public AreaFit FitOf(ReadOnlySpan<Area> namesakes, int town, out AreaLevel level)
    {
        var best = (Fit: AreaFit.Contradicts, IsAbroad: true, Level: AreaLevel.County);
        foreach (var area in namesakes)
        {
            var next = (Fit: _ofTown[town].FitOf(area, _positions[town]), area.IsAbroad, area.Level);
            best = ((int)next.Fit, next.IsAbroad, (int)next.Level).CompareTo(((int)best.Fit, best.IsAbroad, (int)best.Level)) < 0
                ? next
                : best;
        }

        level = best.Level;
        return best.Fit;
    }

    /// <summary>The names and codes of the listed regions that may hold a town.</summary>
    public List<string> RegionsOfTowns() =>
    [
        .. Countries.SelectMany(country => country.Regions).Select(region => _listed[region])
            .Where(region => region.Level == AreaLevel.Region
                && Enumerable.Range(0, _ofTown.Length).Any(town => FitOf([region], town) != AreaFit.Contradicts))
            .SelectMany(region => region.Names),
    ];

    private static string[] NamesIn(string? text) =>
        text?.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    private static Region? FindRegion(Country? country, string? text) =>
        NamesIn(text).Select(name => country?.FindRegion(name)).FirstOrDefault(region => region is not null);

    // A list of one state's addresses seldom names its country, but only one country has a "BC" at that position.
    private static Country? CountryOf(Town town) => NamesIn(town.Country) is { Length: > 0 } names
        ? names.Select(CountryList.Find).FirstOrDefault(country => country is not null)
        : town.Region is null ? null
        : CountryList.All.FirstOrDefault(
            country => country.Regions.Count > 0 && FindRegion(country, town.Region)?.Holds(town.Lat, town.Lon) == true);

    private void List(Country country)
    {
        var whole = _listed[country] = _byCode[country.Code] =
            new(AreaLevel.Country, [country.Code, country.Alpha3, .. country.Names], null, country.Boxes);
        foreach (var region in country.Regions)
        {
            var parent = region.Parent is null ? whole : _listed[country.Regions.First(other => other.Code == region.Parent)];
            string[] names = [region.Code, $"{country.Code}-{region.Code}", .. region.Names];
            _listed[region] = new(parent.Level + 1, names, parent, region.Boxes);
        }
    }

    private CityAreas AreasOf(Town city, Country? listed)
    {
        var country = listed is null ? Own(AreaLevel.Country, null, city.Country) : _listed[listed];
        var region = Listed(FindRegion(listed, city.Region), city.Region) ?? Own(AreaLevel.Region, country, city.Region);

        // Belgium's arrondissement of Namur is not its province of that name, which the list has.
        var county = FindRegion(listed, city.County) is { Parent: not null } part && _listed[part].Parent == region
            ? Listed(part, city.County)
            : Own(AreaLevel.County, region ?? country, city.County);
        return new(country, region, county, NamesIn(city.Region).FirstOrDefault());
    }

    private Area? Listed(Region? region, string? names)
    {
        var area = region is null ? null : _listed[region];
        area?.Names.AddRange([.. NamesIn(names).Except(area.Names)]);
        return area;
    }

    private Area? Own(AreaLevel level, Area? parent, string? text) => NamesIn(text) is not [var name, ..] names ? null
        : _own.TryGetValue((level, parent, name.ToUpperInvariant()), out var area) ? area
        : _own[(level, parent, name.ToUpperInvariant())] = new(level, names, parent, []);

    /// <summary>
    /// Extents overlap, so one that holds some towns proves little. A country is covered if it may hold at least half as
    /// many towns as the fullest, or if a town lies in it and in no other, as in a reference of a continent.
    /// </summary>
    private IEnumerable<Area> SeeminglyCovered(List<Position> towns)
    {
        var countries = _listed.Values.Where(area => area.Level == AreaLevel.Country).ToList();
        var holders = towns.GroupBy(town => (town.LatSteps / 500_000, town.LonSteps / 500_000))
            .Select(cell => (Towns: cell.Count(), Countries: countries.FindAll(country => country.MayHold(cell.First()))))
            .ToList();
        var counts = holders.SelectMany(cell => cell.Countries, (cell, country) => (country, cell.Towns))
            .AggregateBy(pair => pair.country, 0, (sum, pair) => sum + pair.Towns).ToList();
        var most = counts.Select(count => count.Value).DefaultIfEmpty().Max();
        return counts.Where(count => 2 * count.Value >= most).Select(count => count.Key)
            .Union(holders.Where(cell => cell.Countries.Count == 1).Select(cell => cell.Countries[0]));
    }
}
