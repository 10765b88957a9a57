using Geocode.Contracts;
using Geocode.Engine.Lookups;

namespace Geocode.Engine.Tests.Lookups;

public sealed class ReverseTests
{
    private static readonly Geocoder Village = new Atlas()
        .City("Kleindorf", "99999").Street("Hauptstraße", km: 2).House("1", 1000).House("3a", 1040).Build();

    [Theory]
    [InlineData(51, 7, 0.05)]
    [InlineData(-17, 180, 0.05)]
    [InlineData(90, 0, 0.05)]
    [InlineData(-90, 0, 2)]
    [InlineData(0, 0, 180)]
    public void The_nearest_houses_are_those_that_brute_force_finds(double lat, double lon, double spread)
    {
        var random = new Random(7);
        (double Lat, double Lon) Anywhere()
        {
            var (north, east) = (lat + (spread * ((2 * random.NextDouble()) - 1)), (2 * random.NextDouble()) - 1);
            east = Math.Abs(lat) == 90 ? 180 * east : Math.IEEERemainder(lon + (spread * east), 360);
            return (Math.Round(Math.Abs(north) > 90 ? Math.CopySign(180, north) - north : north, 7), Math.Round(east, 7));
        }

        var atlas = new Atlas().CityAt("Ort", lat, lon).OtherStreets(5);
        atlas.HouseRows.AddRange(Enumerable.Range(1, 1500).Select(number => (number, At: Anywhere()))
            .Select(house => new House(1 + (house.number % 5), $"{house.number}", house.At.Lat, house.At.Lon)));
        var geocoder = atlas.Build();

        for (var i = 0; i < 150; i++)
        {
            var (from, radius, limit) = (Anywhere(), spread * random.Next(20_000), random.Next(1, 20));
            var expected = atlas.HouseRows.Select(house => (house.Number, Metres: Haversine(from, (house.Lat, house.Lon))))
                .Where(house => house.Metres <= radius).OrderBy(house => house.Metres).Take(limit).ToList();

            var found = geocoder.Reverse(from.Lat, from.Lon, radius, limit, Layers.House);

            Assert.Equal(expected.Select(house => house.Number), found.Select(house => house.Number));
            Assert.All(found, (house, rank) => Assert.Equal(expected[rank].Metres, house.DistanceMetres!.Value, tolerance: 0.01));
        }
    }

    [Theory]
    [InlineData(3030, 100, Precision.House, "3a", 10)]
    [InlineData(2100, 1000, Precision.House, "1", 900)]
    [InlineData(2100, 500, Precision.Street, null, 100)]
    [InlineData(300, 500, Precision.Town, null, 300)]
    public void It_is_a_house_else_a_street_else_a_town(int north, int radius, Precision precision, string? number, int away)
    {
        var found = Assert.Single(Village.Reverse(50 + (north / 111_200.0), 10, radius));

        Assert.Equal((precision, number, "99999", "Kleindorf"), (found.Precision, found.Number, found.Postcode, found.City));
        Assert.Equal(away, found.DistanceMetres!.Value, tolerance: 0.1);
    }

    [Fact]
    public void Nothing_is_found_beyond_the_radius_and_the_widest_reaches_the_antipode()
    {
        Assert.Empty(Village.Reverse(51, 10));
        Assert.Equal(2, Village.Reverse(-50, -170, double.PositiveInfinity, limit: 5).Count);
    }

    [Theory]
    [InlineData(90.1, 0, 1, 1)]
    [InlineData(0, double.NaN, 1, 1)]
    [InlineData(0, 0, -1, 1)]
    [InlineData(0, 0, double.NaN, 1)]
    [InlineData(0, 0, 1, 0)]
    [InlineData(0, 0, 1, 101)]
    public void A_question_out_of_bounds_is_refused(double lat, double lon, double radius, int limit) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Village.Reverse(lat, lon, radius, limit));

    private static double Haversine((double Lat, double Lon) a, (double Lat, double Lon) b)
    {
        static double Half(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        var sum = Half(a.Lat - b.Lat) + (double.CosPi(a.Lat / 180) * double.CosPi(b.Lat / 180) * Half(a.Lon - b.Lon));
        return 2 * 6_371_008.8 * Math.Asin(Math.Sqrt(sum));
    }
}
