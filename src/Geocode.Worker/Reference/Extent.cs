using Geocode.Engine;
using Geocode.Engine.Countries;
using static System.FormattableString;

namespace Geocode.Worker.Reference;

/// <summary>Where a reference lies, in words, so that swapped or wrongly converted coordinates show.</summary>
internal sealed class Extent
{
    private const int CellsPerDegree = 20;
    private const int MostNamed = 8;

    private readonly Dictionary<(int, int), (double Lat, double Lon)> _points = [];
    private double _south = 90, _north = -90, _west = 180, _east = -180;

    public void Add(double lat, double lon)
    {
        _points.TryAdd(((int)Math.Floor(lat * CellsPerDegree), (int)Math.Floor(lon * CellsPerDegree)), (lat, lon));
        Widen(lat, lon);
    }

    /// <summary>For a point that is near one that has been added.</summary>
    public void Widen(double lat, double lon)
    {
        (_south, _north) = (Math.Min(_south, lat), Math.Max(_north, lat));
        (_west, _east) = (Math.Min(_west, lon), Math.Max(_east, lon));
    }

    /// <summary>Countries are known by rough boxes. Where those overlap, what the towns say decides, or both are named.</summary>
    public string Describe(IEnumerable<Town> towns)
    {
        var told = towns.DistinctBy(town => (town.Country, town.Region)).Select(CountryOf).OfType<Country>().Distinct().ToList();
        var (countries, outside) = Cover([.. _points.Values], told);
        var where = countries is [] ? "no country" : Listed(countries) + (outside > 0 ? ", and partly in no country" : "");
        var extent = Invariant(
            $"The extent is latitude {_south:F3} to {_north:F3} and longitude {_west:F3} to {_east:F3}, in {where}.");
        var isOdd = 2 * outside > _points.Count || (told is not [] && !told.Exists(country => Held(country, _points.Values) > 0));
        return isOdd && Cover([.. _points.Values.Select(point => (point.Lon, point.Lat))], told) is ([_, ..] swapped, 0)
            ? $"{extent} With latitude and longitude swapped it would lie in {Listed(swapped)}."
            : extent;
    }

    private static Country? CountryOf(Town town) => town.Country is not null
        ? CountryList.Find(town.Country)
        : CountryList.All.FirstOrDefault(country => town.Region is not null && country.Holds(town.Lat, town.Lon)
            && country.FindRegion(town.Region.Split('|')[0])?.Holds(town.Lat, town.Lon) == true);

    private static int Held(Country country, IEnumerable<(double Lat, double Lon)> points) =>
        points.Count(point => country.Holds(point.Lat, point.Lon));

    private static string Listed(List<string> names) =>
        string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    /// <summary>Few countries that together hold the points, and how many points none holds.</summary>
    private static (List<string> Names, int Outside) Cover(List<(double Lat, double Lon)> points, List<Country> told)
    {
        var names = new List<string>();
        var candidates = CountryList.All.Where(country => Held(country, points) > 0).ToList();
        while (candidates is not [])
        {
            var best = candidates.GroupBy(country => (told.Contains(country), Held(country, points))).MaxBy(equal => equal.Key)!;
            List<Country> chosen = best.Key.Item1 ? [best.First()] : [.. best];
            names.Add(string.Join(" or ", chosen.Select(country => country.Names[0])));
            points.RemoveAll(point => chosen.Exists(country => country.Holds(point.Lat, point.Lon)));
            candidates.RemoveAll(country => Held(country, points) == 0);
        }

        return (names, points.Count);
    }
}
