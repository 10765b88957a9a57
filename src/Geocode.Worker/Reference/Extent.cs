using Geocode.Engine;
using Geocode.Engine.Countries;
using static System.FormattableString;

namespace Geocode.Worker.Reference;

/// <summary>Where a reference lies, in words, so that swapped or wrongly converted coordinates show.</summary>
internal sealed class Extent
{
    private const int CellsPerDegree = 20;
    private const int MostNamed = 8;

    /// <summary>A small country's box lies inside its neighbours', which then hold a few more points at its edge.</summary>
    private const double NearlyAsMany = 0.75;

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

    /// <summary>Countries are known by rough boxes. Those that the towns name come first, the commonest leading.</summary>
    public string Describe(IEnumerable<Town> towns)
    {
        var told = towns.GroupBy(town => (town.Country, town.Region)).OrderByDescending(alike => alike.Count())
            .Select(alike => CountryOf(alike.First())).OfType<Country>().Distinct().ToList();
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

    /// <summary>The told countries that hold a point, few others that hold the rest, and how many points none holds.</summary>
    private static (List<string> Names, int Outside) Cover(List<(double Lat, double Lon)> points, List<Country> told)
    {
        var names = new List<string>();
        var chosen = told.FindAll(country => Held(country, points) > 0);
        names.AddRange(chosen.Select(country => country.Names[0]));
        IEnumerable<Country> candidates = CountryList.All;
        while (true)
        {
            points.RemoveAll(point => chosen.Exists(country => country.Holds(point.Lat, point.Lon)));
            var held = candidates.Select(country => (Country: country, Points: Held(country, points)))
                .Where(one => one.Points > 0).OrderByDescending(one => one.Points).ToList();
            if (held is not [var best, ..])
            {
                return (names, points.Count);
            }

            // Only one that holds the same points is an alternative. Another country of that size gets its own turn.
            var inBest = points.FindAll(point => best.Country.Holds(point.Lat, point.Lon));
            candidates = held.ConvertAll(one => one.Country);
            chosen = [.. candidates.Where(country => Held(country, inBest) >= NearlyAsMany * best.Points)];
            names.Add(string.Join(" or ", chosen.Select(country => country.Names[0])));
        }
    }
}
