using Geocode.Engine.Countries;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;
using Geocode.Worker.Reference.Layouts;

namespace Geocode.Worker.Reference.Points;

/// <summary>Reads what a file's rows say of their postcode, town and territory.</summary>
internal sealed class PointLabels(PointRow row, Survey survey, string? fileTitle)
{
    private readonly Country? _home = row.Columns.Layout.Country is { } code ? CountryList.Find(code) : null;
    private readonly Dictionary<(string Country, string Region, string County, bool IsHome), Territory> _territories = [];
    private readonly List<string> _towns = [];

    public SpotLabel Read(string street, GeoPoint point)
    {
        var (postcode, postTown) = Pieces.SplitPostcode(survey.Text(row[Part.Postcode]) ?? "");
        _towns.Clear();
        row.AddNames(Part.City, _towns);
        _towns.Add(postTown);
        var city = _towns.Select(survey.Text).FirstOrDefault(name => name is not null);
        var afterCities = _towns.Count;
        row.AddNames(Part.Suburb, _towns);
        var territory = TerritoryAt(point);
        return new(street)
        {
            Postcode = survey.Text(NumberCell.Postcode(postcode)),
            City = city,
            District = _towns.TrueForAll(name => name is "" || name == city) ? null : Districts(city, afterCities),
            Territory = territory,
            StandIn = city is null ? territory.County ?? territory.Region ?? fileTitle : null,
        };
    }

    /// <summary>The row's other names for where it lies, that of a suburb first.</summary>
    private string? Districts(string? city, int afterCities)
    {
        var names = _towns.Skip(afterCities).Concat(_towns.Take(afterCities)).Select(survey.Text).OfType<string>();
        return string.Join(SpotLabel.NameSeparator, names.Where(name => name != city)) is not "" and var joined ? joined : null;
    }

    /// <summary>Others copy a publisher's layout, so its country is given only to rows that lie there.</summary>
    private Territory TerritoryAt(GeoPoint point)
    {
        var key = (Country: row[Part.Country], Region: row[Part.Region], County: row[Part.County],
            IsHome: _home?.Holds(point.Lat, point.Lon) == true);
        if (!_territories.TryGetValue(key, out var territory))
        {
            var region = key.IsHome ? _home!.FindRegion(key.Region) : null;
            var isHome = region is not null || (key.IsHome && !row.Columns.Has(Part.Region));
            _territories[key] = territory = new(
                Names.Clean(key.Country) ?? (isHome ? _home!.Code : null),
                region is not null && key.Region.All(char.IsAsciiDigit) ? region.Names[0] : Names.Clean(key.Region),
                Names.Clean(key.County));
        }

        return territory;
    }
}
