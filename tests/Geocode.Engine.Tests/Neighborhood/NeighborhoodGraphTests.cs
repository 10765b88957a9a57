using Geocode.Engine.Neighborhood;

namespace Geocode.Engine.Tests.Neighborhood;

public sealed class NeighborhoodGraphTests
{
    private static readonly Dictionary<string, Func<Random, (double Lat, double Lon)>> Layouts = new()
    {
        ["a country"] = random => (47 + (8 * random.NextDouble()), 6 + (9 * random.NextDouble())),
        ["the globe"] = random => ((180 * random.NextDouble()) - 90, (360 * random.NextDouble()) - 180),
        ["a grid with repeats"] = random => (50 + (random.Next(8) / 10.0), 8 + (random.Next(8) / 10.0)),
        ["a grid over poles and date line"] = random => (45 * random.Next(-2, 3), 45 * random.Next(-4, 5)),
        ["a meridian"] = random => (random.Next(4000, 6000) / 100.0, 0),
        ["a parallel"] = random => (50, random.Next(2000) / 100.0),
        ["the equator"] = random => (0, random.Next(-180, 180)),
        ["both sides of the date line"] = random => (-17 + random.NextDouble(), (179 + random.NextDouble()) * Sign(random)),
        ["one point"] = _ => (50, 8),
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void The_walk_finds_what_a_full_scan_finds(string layout)
    {
        var random = new Random(1);
        foreach (var count in Enumerable.Range(0, 60).Append(400))
        {
            var cities = Draw(layout, count, random);
            var graph = new NeighborhoodGraph(cities);
            var path = new int[count];
            for (var i = 0; i < 40; i++)
            {
                // Off the grids, so that no two cities are equally far.
                var (lat, lon) = Layouts[i % 4 == 0 ? "the globe" : layout](random);
                var position = (Lat: lat - (Math.Sign(lat - 1e-9) * random.NextDouble()), Lon: lon + random.NextDouble());

                Assert.Equal(Scan(cities, position), path[..graph.ParetoOptima(position.Lat, position.Lon, path)]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void The_walk_to_a_city_ends_at_its_position_even_among_ties(string layout)
    {
        var cities = Draw(layout, 300, new Random(2));
        var graph = new NeighborhoodGraph(cities);
        var nearest = new int[1];

        Assert.All(cities, city =>
        {
            graph.ParetoOptima(city.Lat, city.Lon, nearest);
            Assert.InRange(Metres(city, cities[nearest[0]]), 0, 30);
        });
    }

    [Fact]
    public void Cities_within_metres_of_each_other_do_not_lead_the_walk_astray()
    {
        var random = new Random(3);
        var cities = Enumerable.Range(0, 3000)
            .Select(_ => (Lat: 50 + (random.NextDouble() / 300), Lon: random.NextDouble() / 300));
        var crowd = cities.ToArray();
        var graph = new NeighborhoodGraph(crowd);
        var nearest = new int[1];

        Assert.All(crowd, city =>
        {
            graph.ParetoOptima(city.Lat, city.Lon, nearest);
            Assert.InRange(Metres(city, crowd[nearest[0]]), 0, 30);
        });
    }

    [Fact]
    public void A_degree_of_longitude_is_shorter_in_the_north()
    {
        var path = new int[2];

        var count = new NeighborhoodGraph([(71, 20), (70, 22)]).ParetoOptima(70, 20, path);

        Assert.Equal([0, 1], path[..count]);
    }

    [Fact]
    public void A_short_span_keeps_the_nearest_cities()
    {
        var graph = new NeighborhoodGraph([(54, 9), (53, 9), (52, 9), (51, 9)]);
        var path = new int[2];

        Assert.Equal(2, graph.ParetoOptima(50, 9, path));
        Assert.Equal([2, 3], path);
        Assert.Equal(0, graph.ParetoOptima(50, 9, []));
    }

    [Fact]
    public void Cities_in_random_order_have_about_six_edges_each()
    {
        var graph = new NeighborhoodGraph(Draw("a country", 11_000, new Random(4)));

        Assert.InRange(graph.Edges / 11_000.0, 5.5, 6.1);
    }

    private static int Sign(Random random) => (2 * random.Next(2)) - 1;

    private static (double Lat, double Lon)[] Draw(string layout, int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(_ => Layouts[layout](random))];

    private static List<int> Scan((double Lat, double Lon)[] cities, (double Lat, double Lon) position)
    {
        var optima = new List<int>();
        for (var i = 0; i < cities.Length; i++)
        {
            if (i == 0 || Metres(position, cities[i]) < Metres(position, cities[optima[^1]]) - 1e-3)
            {
                optima.Add(i);
            }
        }

        return optima;
    }

    private static double Metres((double Lat, double Lon) a, (double Lat, double Lon) b)
    {
        var haversine = Math.Pow(double.SinPi((a.Lat - b.Lat) / 360), 2)
            + (double.CosPi(a.Lat / 180) * double.CosPi(b.Lat / 180) * Math.Pow(double.SinPi((a.Lon - b.Lon) / 360), 2));
        return 2 * 6_371_000 * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}
