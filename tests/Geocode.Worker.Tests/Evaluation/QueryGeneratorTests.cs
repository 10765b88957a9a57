using Geocode.Engine;
using Geocode.Worker.Evaluation;

namespace Geocode.Worker.Tests.Evaluation;

public sealed class QueryGeneratorTests
{
    private static readonly Town[] Towns =
    [
        new(1, "Dresden", 51, 13), new(2, "Neustadt", 51, 13) { CityId = 1 }, new(3, "Neustadt", 49, 8), new(4, "Bonn", 50, 7),
    ];

    private static readonly Street[] Streets =
    [
        new(10, 1, "Hauptstraße", 51, 13), new(11, 2, "Haupt-Strasse", 51, 13), new(12, 3, "Hauptstraße", 49, 8),
        new(13, 1, "Altmarkt", 51, 13), new(14, 4, "Rheingasse", 50, 7) { AltNames = ["Altmarkt"] },
    ];

    private static readonly AddressCatalog Catalog = new(Towns, Streets);

    [Theory]
    [InlineData("Hauptstraße", "Neustadt", new long[] { 10, 11, 12 })]
    [InlineData("Hauptstraße", "Dresden", new long[] { 10, 11 })]
    [InlineData("Altmarkt", "Neustadt", new long[] { 13 })]
    [InlineData("Altmarkt", "Bonn", new long[] { 14 })]
    [InlineData("Hauptstraße", "Bonn", new long[0])]
    public void Any_piece_in_a_city_with_a_town_of_that_name_is_right(string street, string town, long[] expected) =>
        Assert.Equal(expected, Catalog.Find(street, town));

    [Fact]
    public void Existing_addresses_name_the_streets_own_town_and_the_others_exist_in_no_such_city()
    {
        var queries = QueryGenerator.Generate(Catalog, seed: 1, count: 400).Where(query => query.Errors == 0).ToList();

        string[] Pairs(bool exists) =>
        [
            .. queries.Where(query => query.Exists == exists).Select(query => $"{query.Street}/{query.Town}")
                .Distinct().Order(StringComparer.Ordinal),
        ];
        Assert.Equal((400, 200), (queries.Count(query => query.Exists), queries.Count(query => !query.Exists)));
        Assert.Equal(
            ["Altmarkt/Dresden", "Haupt-Strasse/Neustadt", "Hauptstraße/Dresden", "Hauptstraße/Neustadt", "Rheingasse/Bonn"],
            Pairs(exists: true));
        Assert.Equal(
            ["Haupt-Strasse/Bonn", "Hauptstraße/Bonn", "Rheingasse/Dresden", "Rheingasse/Neustadt"], Pairs(exists: false));
    }

    [Fact]
    public void The_first_error_goes_to_the_street_and_the_second_to_the_town()
    {
        var queries = QueryGenerator.Generate(Catalog, seed: 1, count: 50).Where(query => query.Errors is 1 or 2);

        Assert.All(queries, query =>
        {
            Assert.DoesNotContain(query.Street, Catalog.StreetNames);
            Assert.Equal(query.Errors == 1, Catalog.TownNames.Contains(query.Town));
        });
    }

    [Fact]
    public void The_queries_follow_the_seed_and_not_the_order_of_the_rows()
    {
        static string[] Lines(AddressCatalog catalog, int seed) =>
            [.. QueryGenerator.Generate(catalog, seed, 20).Select(query => query.AsText().Text!)];

        Assert.Equal(Lines(Catalog, 7), Lines(new(Towns.Reverse(), Streets.Reverse()), 7));
        Assert.NotEqual(Lines(Catalog, 7), Lines(Catalog, 8));
    }

    [Fact]
    public void A_single_city_has_only_existing_addresses()
    {
        var queries = QueryGenerator.Generate(new(Towns[..2], Streets[..2]), seed: 1, count: 10);

        Assert.Equal(Enumerable.Repeat(true, 60), queries.Select(query => query.Exists));
    }

    [Fact]
    public void A_reference_without_streets_is_refused()
    {
        var error = Assert.Throws<UserErrorException>(() => QueryGenerator.Generate(new(Towns, []), seed: 1, count: 10));

        Assert.Contains("no streets", error.Message);
    }
}
