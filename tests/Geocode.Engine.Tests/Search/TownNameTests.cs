using Geocode.Contracts;

namespace Geocode.Engine.Tests.Search;

public sealed class TownNameTests
{
    private static readonly Geocoder Towns = new[]
    {
        "Hirschfurt am Main", "Hirschfurt (Oder)", "Altstadt an der Aisch", "Altstadt an der Weinstraße", "Altstadt in Holstein",
        "Lauenberg im Breisgau", "Bad Salzborn vor der Höhe", "Sankt Aldegar", "Weiden-Lohfeld", "Moosach bei Tannberg",
    }.Aggregate(new Atlas(), (atlas, town) => atlas.City(town).Street("Hauptstraße").OtherStreets(10)).Build();

    private static readonly Geocoder City = new Atlas()
        .City("Eschenfurt").Streets("Marktplatz", "Tannberger Straße").OtherStreets(30)
        .District("Nordend", km: 8).Streets("Kirchweg", "Gerberstraße")
        .District("Lerchenau", km: -8).Streets("Kirchweg", "Uferweg")
        .City("Tannberg").Streets("Eschenfurter Straße", "Marktplatz", "Eschenfurt").OtherStreets(30).Build();

    [Theory]
    [InlineData("Hirschfurt/Oder", "Hirschfurt (Oder)")]
    [InlineData("Hirschfurt Oder", "Hirschfurt (Oder)")]
    [InlineData("Hirschfurt an der Oder", "Hirschfurt (Oder)")]
    [InlineData("Hirschfurt (O.)", "Hirschfurt (Oder)")]
    [InlineData("Hirschfurt a.M.", "Hirschfurt am Main")]
    [InlineData("Hirschfurt/Main", "Hirschfurt am Main")]
    [InlineData("Hirschfurt/M.", "Hirschfurt am Main")]
    [InlineData("Altstadt a.d. Aisch", "Altstadt an der Aisch")]
    [InlineData("Altstadt/Aisch", "Altstadt an der Aisch")]
    [InlineData("Altstadt a. d. Weinstr.", "Altstadt an der Weinstraße")]
    [InlineData("Altstadt i. Holst.", "Altstadt in Holstein")]
    [InlineData("Lauenberg", "Lauenberg im Breisgau")]
    [InlineData("Lauenberg i. Br.", "Lauenberg im Breisgau")]
    [InlineData("Bad Salzborn", "Bad Salzborn vor der Höhe")]
    [InlineData("Bad Salzborn v.d.H.", "Bad Salzborn vor der Höhe")]
    [InlineData("St. Aldegar", "Sankt Aldegar")]
    [InlineData("Weiden Lohfeld", "Weiden-Lohfeld")]
    [InlineData("Moosach b. Tannberg", "Moosach bei Tannberg")]
    [InlineData("Stadt Sankt Aldegar", "Sankt Aldegar")]
    public void A_town_may_be_shortened_or_abbreviated(string typed, string town) =>
        Towns.Matches($"Hauptstraße|5||{typed}", $"Hauptstraße 5, {town}");

    [Fact]
    public void A_town_without_its_title_may_be_another_one_if_every_town_has_the_street() => Towns.InEveryForm(
        "Hauptstraße|5||Salzborn", answer => answer.Is(MatchStatus.Uncertain, "Hauptstraße 5, Bad Salzborn vor der Höhe"));

    [Theory]
    [InlineData("Hirschfurt", 2)]
    [InlineData("Altstadt", 3)]
    public void A_short_form_that_several_towns_share_is_ambiguous(string typed, int towns) => Towns.InEveryForm(
        $"Hauptstraße|5||{typed}",
        answer => Assert.Equal((MatchStatus.Ambiguous, towns), (answer.Status, answer.Result.Candidates.Count)));

    [Theory]
    [InlineData("Lauenberg (Elbe)")]
    [InlineData("Lauenberg an der Elbe")]
    [InlineData("Altstadt an der Donau")]
    [InlineData("Groß Sankt Aldegar")]
    public void Another_qualifier_may_mean_another_town(string typed) =>
        Towns.InEveryForm($"Hauptstraße|5||{typed}", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("Eschenfurt-Nordend")]
    [InlineData("Eschenfurt Nordend")]
    [InlineData("Eschenfurt (Nordend)")]
    [InlineData("Eschenfurt / Nordend")]
    [InlineData("Eschenfurt OT Nordend")]
    [InlineData("Eschenfurt, Ortsteil Nordend")]
    [InlineData("Nordend, Eschenfurt")]
    [InlineData("OT Nordend")]
    [InlineData("Nordend")]
    public void A_district_picks_among_the_streets_of_its_city(string town) =>
        City.Matches($"Kirchweg|5||{town}", "Kirchweg 5, Eschenfurt (Nordend)");

    [Fact]
    public void A_misspelled_district_still_puts_its_street_first() =>
        City.InEveryForm("Kirchweg|5||Eschenfurt-Nordned", answer => answer.Finds("Kirchweg 5, Eschenfurt (Nordend)"));

    [Fact]
    public void A_city_finds_the_streets_of_its_districts() =>
        City.Matches("Uferweg|5||Eschenfurt", "Uferweg 5, Eschenfurt (Lerchenau)");

    [Theory]
    [InlineData("Nordend")]
    [InlineData("Eschenfurt-Nordend")]
    public void A_street_of_another_district_is_found_and_the_town_flagged(string town) =>
        City.InEveryForm($"Uferweg|5||{town}", answer =>
        {
            answer.Finds("Uferweg 5, Eschenfurt (Lerchenau)");
            Assert.Equal(ComponentMatch.Replaced, answer.Best.Components.Town);
        });

    [Theory]
    [InlineData("Eschenfurt-Sonnenhügel")]
    [InlineData("Eschenfurt OT Sonnenhügel")]
    [InlineData("Eschenfurt (Sonnenhügel)")]
    public void A_district_unknown_to_the_reference_does_not_spoil_a_known_city(string town)
    {
        City.InEveryForm($"Marktplatz|5||{town}", answer =>
        {
            answer.Finds("Marktplatz 5, Eschenfurt");
            Assert.Contains("Sonnenhügel", answer.Best.UnusedText);
        });
        new Atlas().City("Eschenfurt", "36124").Street("Marktplatz").OtherStreets(40).Build()
            .Matches($"Marktplatz|5|36124|{town}", "Marktplatz 5, 36124 Eschenfurt");
    }

    [Theory]
    [InlineData("Eschenfurt, Deutschland")]
    [InlineData("Eschenfurt Germany")]
    [InlineData("Eschenfurt (Allemagne)")]
    [InlineData("Eschenfurt, DE")]
    public void The_own_country_may_follow_the_town(string town) =>
        City.InPostalOrder($"Marktplatz|5||{town}", answer => answer.IsMatched("Marktplatz 5, Eschenfurt"));

    [Theory]
    [InlineData("Tannberger Straße", "Eschenfurt")]
    [InlineData("Eschenfurter Straße", "Tannberg")]
    [InlineData("Eschenfurt", "Tannberg")]
    public void A_street_may_be_named_after_a_town(string street, string town) =>
        City.Matches($"{street}|5||{town}", $"{street} 5, {town}");

    [Fact]
    public void A_street_named_after_a_town_does_not_name_the_town() =>
        City.InEveryForm("Tannberger Straße|5||Tannberg", answer => answer.Is(MatchStatus.Partial, "Tannberg"));

    [Fact]
    public void A_title_before_a_large_city_makes_another_town() => new Atlas()
        .City("Eschenfurt").Street("Marktplatz").OtherStreets(400).Build()
        .InEveryForm("Marktplatz|5||Bad Eschenfurt", answer => answer.IsNotMatched());

    [Fact]
    public void A_rare_street_finds_its_badly_mangled_town() => new Atlas()
        .City("Obermichelsbach").Street("Zinngießerstraße").OtherStreets(30).City("Tannberg").OtherStreets(30).Build()
        .InEveryForm("Zinngießerstraße|5||Obremichlesbahc", answer => answer.Finds("Zinngießerstraße 5, Obermichelsbach"));

    [Fact]
    public void A_known_town_finds_its_badly_mangled_street() => new Atlas()
        .City("Tannberg").Street("Zinngießerstraße").OtherStreets(30).Build()
        .InEveryForm("Zingeißersrtaße|5||Tannberg", answer => answer.Finds("Zinngießerstraße 5, Tannberg"));

    [Theory]
    [InlineData("Nordend")]
    [InlineData("Eschenfurt-Nordend")]
    public void City_and_district_find_a_street_of_another_district_however_the_reference_names_it(string district) => new Atlas()
        .City("Eschenfurt").District(district).OtherStreets(20).District("Mühlau").District("Altdorf").District("Weiler")
        .District("Südhang").Street("Hauptstraße").City("Tannberg").Street("Hauptstraße").Build()
        .Matches("Hauptstraße|5||Eschenfurt-Nordend", "Hauptstraße 5, Eschenfurt (Südhang)");
}
