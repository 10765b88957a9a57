using Geocode.Contracts;

namespace Geocode.Engine.Tests.Search;

public sealed class BorderTests
{
    private static readonly Geocoder Merged = new Atlas()
        .City("Eschenfurt", "36124").Street("Lindenweg").Houses("1", "3").OtherStreets(200)
        .City("Tannberg", "36130", km: 6).Street("Ziegeleiweg").Houses("5", "7", "9").OtherStreets(30)
        .City("Rohrbach", "24860", km: 200).Street("Deichweg").Houses("5", "7", "9").OtherStreets(30).Build();

    [Fact]
    public void A_postal_town_leads_to_the_house_next_door() =>
        Merged.InEveryForm("Ziegeleiweg|7|36130|Eschenfurt", answer =>
        {
            answer.IsMatched("Ziegeleiweg 7, 36130 Tannberg");
            Assert.Equal(ComponentMatch.Replaced, answer.Best.Components.Town);
        });

    [Theory]
    [InlineData("Ziegeleiweg|7|36124|Eschenfurt")]
    [InlineData("Ziegeleiweg|71|36130|Eschenfurt")]
    [InlineData("Deichweg|7|24860|Eschenfurt")]
    public void It_takes_the_postcode_the_house_and_a_short_way(string fields) =>
        Merged.InEveryForm(fields, answer => answer.IsNotMatched());

    [Fact]
    public void A_town_that_the_postcode_contradicts_is_not_offered() =>
        Assert.DoesNotContain("Rohrbach", Merged.Ask("Mühlstraße 2, 36124 Rohrbach").Result.Candidates.Select(town => town.City));

    [Fact]
    public void The_name_of_the_town_is_not_taken_for_a_street_named_after_it() => new Atlas()
        .City("Montbrun", "82290").Street("Rue Haute").City("Albefeuille", "82290", km: 3).Street("Route de Montbrun").Build()
        .InPostalOrder("centre commercial||82290|Montbrun", answer => answer.IsNotMatched());
}
