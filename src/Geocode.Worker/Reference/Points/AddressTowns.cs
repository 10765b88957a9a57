using Geocode.Engine.Countries;
using Geocode.Worker.Files;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Points;

/// <summary>The towns of files of addresses. An address without a city joins its neighbours', or else its county.</summary>
internal sealed class AddressTowns : ITownFinder
{
    private const double SameTownMetres = 3000;

    private readonly StableIds _ids = new();
    private readonly List<Settlement> _all = [];
    private readonly Dictionary<(Settlement City, string Names), Settlement> _districts = [];
    private readonly TownHints _cities;
    private readonly TownHints _counties;

    public AddressTowns(Survey survey, ReferenceReading reading)
    {
        _cities = Found(survey, label => label.City, (_, _) => true);
        var cities = _all.Count;
        _counties = Found(survey, label => label.StandIn, (label, point) => _cities.Near(point, label.Postcode) is null);
        if (_all.Count > cities)
        {
            reading.Note(
                "Rows with no city, and none nearby, are in a town named after their district, their region or the file, " +
                $"such as {Quoted.Text(_all[cities].Name)}.");
        }

        FoundDistricts(survey);
    }

    public IReadOnlyList<Settlement> All => _all;

    public Func<GeoPoint, Settlement?> For(SpotLabel label)
    {
        var (city, county) = (_cities.Named(label.Territory, label.City), _counties.Named(label.Territory, label.StandIn));
        return point => city(point) ?? _cities.Near(point, label.Postcode) ?? county(point);
    }

    public Func<Settlement, GeoPoint, Settlement?> NamedDistrict(SpotLabel label) =>
        (city, _) => label.District is null ? null : _districts.GetValueOrDefault((city, label.District));

    public string? PostcodeAt(GeoPoint point) => null;

    /// <summary>Of several sources for one town, one may write "CA", another "California", and a third nothing.</summary>
    private static bool IsSameTown(Settlement town, Mention other) =>
        (town.Territory, other.Territory) is var (a, b)
        && Names.Key(a.Region) != Names.Key(b.Region)
        && (a.Country is null || b.Country is null || CountryList.Find(a.Country) == CountryList.Find(b.Country))
        && other.Points.Exists(at => at.Point.MetresTo(town.Center!.Value) < SameTownMetres)
        && (a.Region is null || b.Region is null || CountryList.All.Any(country =>
            country.FindRegion(a.Region) is { } region && region == country.FindRegion(b.Region)));

    private TownHints Found(Survey survey, Func<SpotLabel, string?> nameOf, Func<SpotLabel, GeoPoint, bool> counts)
    {
        var mentions = Mention.Gather(
            from labelled in survey.Labelled
            let label = labelled.Label
            let name = nameOf(label)
            where name is not null
            let points = labelled.Spots.Select(spot => spot.Point).Where(point => counts(label, point))
            select new TownClaim(name, label.Postcode, label.Territory, points));
        var towns = mentions.ConvertAll(mention => (Mention: mention, Town: mention.Found(_ids)));
        var merged = new Dictionary<Settlement, Settlement>();
        foreach (var namesakes in towns.GroupBy(named => named.Town.Key))
        {
            var kept = new List<(Mention Mention, Settlement Town)>();
            foreach (var named in namesakes.OrderByDescending(named => named.Mention.Points.Count))
            {
                if (kept.Find(larger => IsSameTown(named.Town, larger.Mention)).Town is { } same)
                {
                    (merged[named.Town], same.Territory) = (same, same.Territory.Or(named.Town.Territory));
                }
                else
                {
                    kept.Add(named);
                }
            }
        }

        _all.AddRange(towns.Select(named => named.Town).Where(town => !merged.ContainsKey(town)));
        return new(towns.ConvertAll(named => (named.Mention, merged.GetValueOrDefault(named.Town, named.Town))), []);
    }

    /// <summary>The first of a row's further names is its district, and the others lead to that too.</summary>
    private void FoundDistricts(Survey survey)
    {
        var claims =
            from labelled in survey.Labelled
            where labelled.Label.District is not null
            from city in labelled.Spots.Select(spot => spot.Point).Select(For(labelled.Label)).OfType<Settlement>().Distinct()
            let names = labelled.Label.District!.Split(SpotLabel.NameSeparator)
                .Where(name => Names.Key(name) != city.Key).ToList()
            where names.Count > 0
            group (Cell: labelled.Label.District!, Names: names) by (City: city, Key: Names.Key(names[0]));
        foreach (var claim in claims.OrderBy(claim => claim.Key.City.Id).ThenBy(claim => claim.Key.Key, StringComparer.Ordinal))
        {
            var (city, key) = claim.Key;
            var name = Names.Commonest(claim.Select(row => row.Names[0]));
            var district = new Settlement(_ids.Take(FormattableString.Invariant($"{city.Id} district {key}")), name)
            {
                City = city,
                AltNames = [.. claim.SelectMany(row => row.Names).Distinct()],
            };
            _all.Add(district);
            claim.ToList().ForEach(row => _districts[(city, row.Cell)] = district);
        }
    }
}
