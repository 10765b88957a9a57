using Geocode.Contracts;

namespace Geocode.Engine.Tests.Areas;

public sealed class AreaTests
{
    private static readonly Geocoder States = new Atlas()
        .CityAt("Fairmont", 39.8, -89.6).In("US", "Illinois", "Alder County").Street("Main Street").OtherStreets(30)
        .CityAt("Fairmont", 42.1, -72.6).In("US", "MA").Street("Main Street")
        .CityAt("Alder", 39.9, -89.5).In("US", "Illinois", "Alder County").Street("Main Street").Build();

    private static readonly Geocoder TwoCountries = new Atlas()
        .CityAt("Eschen", 51.4, 4.5, "2910").In("BE", "Antwerpen").Street("Markt")
        .CityAt("Eschen", 47.4, 7.1, "2910").In("CH", "Jura").Street("Markt")
        .CityAt("Arlan", 49.7, 5.8, "6700").In("BE", "Luxembourg").Street("Rue Haute").Build();

    private static readonly Geocoder WithoutRegions = new Atlas().CityAt("Fairmont", 39.29, -76.61).Street("Main Street").Build();

    [Theory]
    [InlineData("IL", "Illinois")]
    [InlineData("Illinois", "Illinois")]
    [InlineData("US-MA", "MA")]
    [InlineData("Massachusetts", "MA")]
    [InlineData("Alder County", "Illinois")]
    public void A_region_or_county_settles_namesakes(string region, string stored)
    {
        Answer[] answers =
        [
            States.Ask(new Address { Street = "1 Main St", Town = "Fairmont", Region = region }),
            States.Ask($"1 Main St, Fairmont, {region}"),
        ];

        Assert.Equal(MatchStatus.Ambiguous, States.Ask("1 Main St, Fairmont").Status);
        Assert.All(answers, answer =>
        {
            answer.IsMatched("Main Street 1, Fairmont");
            Assert.Equal(States.Ask($"1 Main St, Fairmont, {stored}").Best.TownId, answer.Best.TownId);
            Assert.Equal(("US", ComponentMatch.Exact), (answer.Best.Country, answer.Best.Components.Region));
        });
    }

    [Theory]
    [InlineData("OH")]
    [InlineData("Ohio")]
    public void A_region_that_contradicts_stops_the_match(string region)
    {
        States.Ask(new Address { Street = "1 Main St", Town = "Alder", Region = region }).IsNotMatched();
        States.Ask($"1 Main St, Alder, {region}").IsNotMatched();
    }

    [Theory]
    [InlineData("BE", "BE")]
    [InlineData("CHE", "CH")]
    [InlineData("Schweiz", "CH")]
    [InlineData("Belgique", "BE")]
    public void A_country_settles_a_postcode_that_two_countries_have(string country, string code)
    {
        var answer = TwoCountries.Ask(new Address { Street = "Markt 3", Postcode = "2910", Town = "Eschen", Country = country });

        Assert.Equal((MatchStatus.Matched, code), (answer.Status, answer.Best.Country));
    }

    [Fact]
    public void A_country_that_the_reference_lacks_is_named_as_the_cause()
    {
        Answer[] answers =
        [
            TwoCountries.Ask(new Address { Street = "Markt 3", Town = "Eschen", Country = "Austria" }),
            TwoCountries.Ask("Markt 3, Eschen, Österreich"),
        ];

        Assert.All(answers, answer =>
            Assert.Equal((MatchStatus.Unmatched, "foreign-country"), (answer.Status, answer.Result.ReasonCode)));
    }

    [Fact]
    public void A_region_that_is_named_like_a_country_is_read_as_the_region() =>
        TwoCountries.Ask("Rue Haute 3, Arlan, Luxembourg").IsMatched("Rue Haute 3, 6700 Arlan");

    [Fact]
    public void A_city_that_is_its_own_region_is_the_town_of_an_unknown_street() => new Atlas()
        .CityAt("Hamburg", 53.55, 10).In("DE", "Hamburg").Street("Deichstraße").Build()
        .InEveryForm("Neue Qwertzstraße|3||Hamburg", answer => answer.Is(MatchStatus.Partial, "Hamburg"));

    [Fact]
    public void A_house_may_be_named_like_a_country()
    {
        States.Ask(new Address { Street = "Malta, 1 Main St", Town = "Alder" }).Finds("Main Street 1, Alder");
        States.Ask("Malta, 1 Main St, Alder, USA").Finds("Main Street 1, Alder");
    }

    [Fact]
    public void Rough_extents_serve_a_reference_without_regions()
    {
        WithoutRegions.Ask("1 Main St, Fairmont, MD").IsMatched("Main Street 1, Fairmont");
        WithoutRegions.Ask("1 Main St, Fairmont, Ohio").IsNotMatched();
    }

    [Fact]
    public void A_region_that_nobody_knows_is_reported_and_casts_doubt()
    {
        var answer = States.Ask(new Address { Street = "1 Main St", Town = "Alder", Region = "Gondor" });

        Assert.Equal(("Gondor", ComponentMatch.Unverified), (answer.Best.UnusedText, answer.Best.Components.Region));
        Assert.True(answer.Best.Confidence < States.Ask("1 Main St, Alder").Best.Confidence);
    }

    [Fact]
    public void Suggestions_tell_namesakes_apart_by_their_region() =>
        Assert.Equal(2, States.Suggest("Fairmont").Select(town => town.Region).OfType<string>().Distinct().Count());
}
