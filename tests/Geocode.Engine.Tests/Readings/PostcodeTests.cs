using Geocode.Contracts;

namespace Geocode.Engine.Tests.Readings;

public sealed class PostcodeTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Eschenfurt", "04177").Streets("Lindenstraße", "Marktplatz").Street("Uferweg", "04179", km: 2)
        .City("Tannberg", "53229").Streets("Lindenstraße", "Schulgasse")
        .City("Rohrbach", "79215").Street("Hauptstraße")
        .City("Rohrbach", "24860").Street("Hauptstraße").Build();

    [Theory]
    [InlineData("79215")]
    [InlineData("24860")]
    public void A_postcode_settles_namesakes(string postcode) =>
        Country.Matches($"Hauptstraße|5|{postcode}|Rohrbach", $"Hauptstraße 5, {postcode} Rohrbach");

    [Fact]
    public void A_postcode_settles_two_streets_of_one_name_in_a_city() => new Atlas()
        .City("Eschenfurt").Street("Kirchweg", "36124").Street("Kirchweg", "36128", km: 9).Build()
        .Matches("Kirchweg|5|36128|Eschenfurt", "Kirchweg 5, 36128 Eschenfurt");

    [Fact]
    public void A_postcode_settles_against_a_far_street_that_has_none() => new Atlas()
        .City("Eschenfurt").Street("Kirchweg", "36124").Street("Kirchweg", km: 9).Street("Uferweg", "36128", km: 9).Build()
        .Matches("Kirchweg|5|36124|Eschenfurt", "Kirchweg 5, 36124 Eschenfurt");

    [Fact]
    public void The_streets_own_postcode_outweighs_a_wrong_district() => new Atlas()
        .City("Eschenfurt", "36124").District("Nordend", "36126").OtherStreets(20).District("Mühlau", "36127").OtherStreets(20)
        .District("Südhang", "36128").Street("Hauptstraße")
        .City("Tannberg", "53229").Street("Hauptstraße").City("Rohrbach", "79215").Street("Hauptstraße").Build()
        .Matches("Hauptstraße|5|36128|Nordend", "Hauptstraße 5, 36128 Eschenfurt (Südhang)");

    [Theory]
    [InlineData("Lindenstraße")]
    [InlineData("Lindnestraße")]
    public void A_postcode_stands_in_for_the_town(string street) => Country.InEveryForm($"{street}|5|53229|", answer =>
    {
        answer.IsMatched("Lindenstraße 5, 53229 Tannberg");
        Assert.Equal(ComponentMatch.Exact, answer.Best.Components.Postcode);
        Assert.Equal(ComponentMatch.Inferred, answer.Best.Components.Town);
    });

    [Theory]
    [InlineData("04179")]
    [InlineData("04717")]
    [InlineData("99999")]
    public void A_wrong_or_mistyped_postcode_is_replaced_and_flagged(string postcode) =>
        Country.InEveryForm($"Marktplatz|5|{postcode}|Eschenfurt", answer =>
        {
            answer.IsMatched("Marktplatz 5, 04177 Eschenfurt");
            Assert.Equal(ComponentMatch.Replaced, answer.Best.Components.Postcode);
            Assert.Contains("postcode", answer.Result.Reason);
        });

    [Fact]
    public void The_postcode_of_another_town_does_not_hide_the_street() =>
        Country.InEveryForm("Marktplatz|5|79215|Eschenfurt", answer =>
        {
            answer.Finds("Marktplatz 5, 04177 Eschenfurt");
            Assert.Equal(ComponentMatch.Replaced, answer.Best.Components.Postcode);
        });

    [Fact]
    public void A_town_and_a_postcode_that_each_have_the_street_are_not_matched() =>
        Country.InEveryForm("Lindenstraße|5|53229|Eschenfurt", answer => answer.IsNotMatched());

    [Fact]
    public void A_street_that_only_the_postcodes_town_has_is_not_matched() =>
        Country.InEveryForm("Schulgasse|5|53229|Eschenfurt", answer => answer.IsNotMatched());

    [Fact]
    public void A_postcode_that_fits_neither_namesake_settles_nothing() =>
        Country.InEveryForm("Hauptstraße|5|53229|Rohrbach", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("4177", ComponentMatch.Corrected)]
    [InlineData("4177.0", ComponentMatch.Corrected)]
    [InlineData("D-04177", ComponentMatch.Exact)]
    [InlineData("DE-04177", ComponentMatch.Exact)]
    [InlineData("D04177", ComponentMatch.Exact)]
    [InlineData("PLZ 04177", ComponentMatch.Exact)]
    public void A_postcode_is_read_as_spreadsheets_and_letters_have_it(string postcode, ComponentMatch component) =>
        Country.InEveryForm($"Lindenstraße|5|{postcode}|", answer =>
        {
            answer.IsMatched("Lindenstraße 5, 04177 Eschenfurt");
            Assert.Equal((component, null), (answer.Best.Components.Postcode, answer.Best.UnusedText));
        });

    [Theory]
    [InlineData("ROHRBACH24860")]
    [InlineData("24860Rohrbach")]
    [InlineData("24860 Rohrbach")]
    [InlineData("Rohrbach, 24860")]
    public void A_postcode_may_be_written_with_the_town(string town) =>
        Country.Matches($"Hauptstraße|5||{town}", "Hauptstraße 5, 24860 Rohrbach");

    [Theory]
    [InlineData("2471 KP", "2471 KP", "2471 KR")]
    [InlineData("2471kp", "2471 KP", "2471 KR")]
    [InlineData("2471 KP", "2471KP", "2471KR")]
    [InlineData("IM7 3BD", "IM7 3BD", "IM7 3BE")]
    [InlineData("im73bd", "IM7 3BD", "IM7 3BE")]
    [InlineData("EC2V 7HH", "EC2V 7HH", "EC2V 8HH")]
    [InlineData("31-042", "31-042", "31-043")]
    [InlineData("114 55", "114 55", "114 56")]
    [InlineData("1100-148", "1100-148", "1100-149")]
    [InlineData("K2P 1L4", "K2P 1L4", "K2P 1L5")]
    public void The_shapes_of_postcodes_are_learnt_from_the_reference(string typed, string stored, string other) => new Atlas()
        .City("Westhaven", other).Street("Molenweg").City("Westhaven", stored).Street("Molenweg").Build()
        .InEveryForm($"Molenweg|5|{typed}|Westhaven", answer =>
        {
            answer.IsMatched($"Molenweg 5, {stored} Westhaven");
            Assert.Equal(ComponentMatch.Exact, answer.Best.Components.Postcode);
        });

    [Fact]
    public void A_postcode_alone_gives_its_centre() => Country.InEveryForm("||04179|", answer =>
    {
        answer.Is(MatchStatus.Partial, "04179 Eschenfurt");
        Assert.Equal((Precision.Postcode, 2000), (answer.Best.Precision, Atlas.MetresNorth(answer.Best)));
    });

    [Fact]
    public void A_missing_postcode_is_inferred() => Country.InEveryForm(
        "Uferweg|5||Eschenfurt",
        answer => Assert.Equal(("04179", ComponentMatch.Inferred), (answer.Best.Postcode, answer.Best.Components.Postcode)));

    [Fact]
    public void A_reference_without_postcodes_leaves_the_postcode_unverified() =>
        new Atlas().City("Eschenfurt").Street("Uferweg").Build().InEveryForm("Uferweg|5|04179|Eschenfurt", answer =>
        {
            answer.IsMatched("Uferweg 5, Eschenfurt");
            Assert.Equal(ComponentMatch.Unverified, answer.Best.Components.Postcode);
        });

    [Fact]
    public void A_postcode_is_not_taken_for_the_house_number() =>
        Country.Matches("Marktplatz||04177|Eschenfurt", "Marktplatz, 04177 Eschenfurt");
}
