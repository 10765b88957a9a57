namespace Geocode.Engine.Tests.Verdicts;

/// <summary>A reference of one region, asked for addresses of others that look like its own.</summary>
public sealed class OutsideTheReferenceTests
{
    private static readonly Geocoder Region = new Atlas()
        .City("Eschenfurt", "36124").Streets("Goethestraße", "Chaussée de Quellhausen").OtherStreets(400)
        .District("Nordend", "36126").Street("Gerberstraße")
        .City("Tannberg", "53229").Street("Schulgasse").Street("Uferweg", postcode: "").OtherStreets(30)
        .City("Rohrbach am See", "24860").Street("Deichweg").OtherStreets(30).Build();

    [Theory]
    [InlineData("Sparkasse Eschenfurt, Goethestraße 10, 36999 Quellhausen")]
    [InlineData("Peter von Eschenfurt, Goethestraße 10, 36125 Quellhausen")]
    public void A_town_in_the_addressees_name_does_not_replace_an_unknown_town(string line) => Region.Ask(line).IsNotMatched();

    [Fact]
    public void A_town_in_the_streets_field_does_not_replace_an_unknown_town() =>
        Region.AskInFields("Sparkasse Eschenfurt, Goethestraße|10||Quellhausen").IsNotMatched();

    [Theory]
    [InlineData("Sparkasse Quellhausen, Goethestraße 10, 36124 Eschenfurt")]
    [InlineData("Sparkasse Quellhausen, Goethestraße 10, 36125 Eschenfurt")]
    [InlineData("Eschenfurt, Goethestraße 10, 36124 Wiesenrode")]
    public void A_spare_name_does_no_harm_where_the_town_or_its_postcode_is_in_place(string line) =>
        Region.Ask(line).IsMatched("Goethestraße 10, 36124 Eschenfurt");

    [Theory]
    [InlineData("Rue de Eschenfurt 12, Quellhausen")]
    [InlineData("Rue de Eschenfurt 12, 36125 Quellhausen")]
    public void A_street_named_after_a_town_is_not_turned_round(string line) => Region.Ask(line).IsNotMatched();

    [Theory]
    [InlineData("Goethestraße|10|81547|Eschenfurt")]
    [InlineData("Uferweg|10|81547|Tannberg")]
    public void A_postcode_of_a_region_that_the_reference_lacks_may_mean_a_namesake(string fields) =>
        Region.InEveryForm(fields, answer => Assert.Contains("lacks the postcode", answer.Result.Reason));

    [Theory]
    [InlineData("Gerberstraße|10|53881|Nordend")]
    [InlineData("Deichweg|10|53881|Rohrbach")]
    public void A_district_or_a_short_name_needs_a_postcode_of_its_own_region(string fields) =>
        Region.InEveryForm(fields, answer => answer.IsNotMatched());

    [Theory]
    [InlineData("Deichweg|10||Rohrbach a.d.Ilm")]
    [InlineData("Deichweg|10||Rohrbach a.Main")]
    [InlineData("Deichweg|10||Rohrbach am Main")]
    [InlineData("Schulgasse|10||Tanberk Quellhausen")]
    [InlineData("Goethestraße|10||Quellhausen Eschenfurd")]
    public void A_town_that_fits_only_in_part_may_be_another_town(string fields) =>
        Region.InEveryForm(fields, answer => answer.IsNotMatched());

    [Fact]
    public void A_town_one_letter_off_with_an_unknown_postcode_may_be_another_town() =>
        Region.InEveryForm("Goethestraße|10|36824|Eschenfurd", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("36870")]
    [InlineData("86124")]
    [InlineData("00000")]
    [InlineData("12345")]
    public void An_unknown_postcode_that_is_close_or_a_filler_is_replaced(string postcode) =>
        Region.Matches($"Goethestraße|10|{postcode}|Eschenfurt", "Goethestraße 10, 36124 Eschenfurt");

    [Fact]
    public void An_unknown_postcode_that_only_begins_alike_does_not_lose_the_street() => Region.InEveryForm(
        "Goethestraße|10|31011|Eschenfurt", answer => answer.Finds("Goethestraße 10, 36124 Eschenfurt"));
}
