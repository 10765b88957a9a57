using Geocode.Contracts;

namespace Geocode.Engine.Tests.Search;

public sealed class RivalTests
{
    [Theory]
    [InlineData("Brinkmannstraße", "Brunkmannstraße")]
    [InlineData("Wiedemannstraße", "Widemannstraße")]
    public void A_typo_is_no_longer_matched_once_another_town_has_that_very_street(string name, string typed)
    {
        var atlas = new Atlas().City("Eschenfurt").Street(name).OtherStreets(40).City("Tannberg").OtherStreets(40);

        atlas.Build().Matches($"{typed}|5||Eschenfurt", $"{name} 5, Eschenfurt");
        atlas.Street(typed).Build().InEveryForm($"{typed}|5||Eschenfurt", answer => answer.IsNotMatched());
    }

    [Fact]
    public void A_doubled_letter_is_the_same_name_even_if_another_town_spells_it_that_way() => new Atlas()
        .City("Eschenfurt").Street("Hoffmeisterweg").OtherStreets(40).City("Tannberg").Street("Hofmeisterweg").Build()
        .Matches("Hofmeisterweg|5||Eschenfurt", "Hoffmeisterweg 5, Eschenfurt");

    [Fact]
    public void A_misspelled_street_of_another_town_is_not_bent_into_one_of_this_town() => new Atlas()
        .City("Eschenfurt").Street("Hallmeisterweg").OtherStreets(40).City("Tannberg").Street("Hoffmeisterweg").Build()
        .InEveryForm("Hoffmiesterweg|5||Eschenfurt", answer => answer.Is(MatchStatus.Partial, "Eschenfurt"));

    [Fact]
    public void A_town_is_not_corrected_into_another_just_because_that_one_has_the_street()
    {
        var atlas = new Atlas().City("Lerchenfeld").Street("Gerberstraße").OtherStreets(40);

        atlas.Build().Matches("Gerberstraße|5||Lerchenfelde", "Gerberstraße 5, Lerchenfeld");
        atlas.City("Lerchenfelde").OtherStreets(40).Build()
            .InEveryForm("Gerberstraße|5||Lerchenfelde", answer => answer.IsNotMatched());
    }

    [Theory]
    [InlineData("Ulmenstraße", "Erlenstraße")]
    [InlineData("Bachstraße", "Buchstraße")]
    [InlineData("Ostring", "Westring")]
    [InlineData("Am See", "Am Tor")]
    [InlineData("Hafenstraße Nord", "Hafenstraße Süd")]
    [InlineData("East Harbour Road", "West Harbour Road")]
    [InlineData("Sonnenblumenweg", "Kornblumenweg")]
    public void A_street_that_no_town_has_is_not_taken_for_a_typo(string name, string typed) =>
        new Atlas().City("Eschenfurt").Street(name).OtherStreets(40).Build()
            .InEveryForm($"{typed}|5||Eschenfurt", answer => answer.IsNotMatched());

    [Fact]
    public void A_likely_slip_is_preferred_to_an_arbitrary_one() => new Atlas()
        .City("Eschenfurt").Streets("Dallmeierstraße", "Ballmeierstraße").OtherStreets(20).Build()
        .InEveryForm("Nallmeierstraße|5||Eschenfurt", answer => Assert.Equal("Ballmeierstraße", answer.Best.Street));
}
