namespace Geocode.Engine.Tests.Neighborhood;

public sealed class NearTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Eschenfurt", "36124", km: 0).Street("Hauptstraße").OtherStreets(200)
        .City("Neustadt", "36200", km: 15).Street("Hauptstraße").OtherStreets(10)
        .City("Tannberg", "53229", km: 200).Street("Hauptstraße").OtherStreets(100)
        .City("Neustadt am Rain", "53300", km: 185).Street("Hauptstraße").OtherStreets(10)
        .City("Neustadt", "79215", km: 410).Street("Hauptstraße").OtherStreets(10)
        .City("Bad Lerchenau", "79300", km: 400).OtherStreets(80)
        .City("Moosach bei Tannberg", "24860", km: 240).Street("Hauptstraße")
        .City("Moosach", "24900", km: -20).Street("Hauptstraße").Build();

    [Fact]
    public void Every_namesake_is_told_by_a_larger_town_close_by() => Country.InEveryForm(
        "Hauptstraße|5||Neustadt",
        answer => Assert.Equal(
            [("36200", "Eschenfurt"), ("79215", "Bad Lerchenau")],
            answer.Result.Candidates.Where(town => town.City == "Neustadt").Select(town => (town.Postcode, town.Near)).Order()));

    [Theory]
    [InlineData("Hauptstraße|5|79215|Neustadt", "Bad Lerchenau")]
    [InlineData("||36200|Neustadt", "Eschenfurt")]
    [InlineData("Hauptstraße|5||Tannberg", null)]
    public void A_candidate_has_a_landmark_exactly_if_its_towns_name_is_not_unique(string fields, string? near) =>
        Country.InEveryForm(fields, answer => Assert.Equal(near, answer.Best.Near));

    [Theory]
    [InlineData("Neustadt bei Eschenfurt", "36200 Neustadt")]
    [InlineData("Neustadt b. Eschenfurt", "36200 Neustadt")]
    [InlineData("Neustadt near Eschenfurt", "36200 Neustadt")]
    [InlineData("Neustadt près de Tannberg", "53300 Neustadt am Rain")]
    [InlineData("Neustadt près d'Eschenfurt", "36200 Neustadt")]
    [InlineData("Neustadt bij Tannberg", "53300 Neustadt am Rain")]
    [InlineData("Neustadt (bei Bad Lerchenau)", "79215 Neustadt")]
    [InlineData("Moosach bei Eschenfurt", "24900 Moosach")]
    public void A_larger_town_close_by_settles_namesakes(string town, string place) =>
        Country.InEveryForm($"Hauptstraße|5||{town}", answer =>
        {
            answer.IsMatched($"Hauptstraße 5, {place}");
            Assert.Null(answer.Best.UnusedText);
        });

    [Theory]
    [InlineData("Neustdat bei Eschenfurt")]
    [InlineData("Neustadt bei Eshcenfurt")]
    public void Either_town_may_be_misspelled(string town) =>
        Country.InEveryForm($"Hauptstraße|5||{town}", answer => answer.Finds("Hauptstraße 5, 36200 Neustadt"));

    [Fact]
    public void A_town_whose_own_name_has_bei_matches_as_itself() =>
        Country.Matches("Hauptstraße|5||Moosach bei Tannberg", "Hauptstraße 5, 24860 Moosach bei Tannberg");

    [Fact]
    public void A_landmark_settles_a_town_without_a_street() =>
        Country.InEveryForm("|||Neustadt bei Bad Lerchenau", answer => Assert.Equal(["79215 Neustadt"], answer.Places));

    [Theory]
    [InlineData("Quellhausen bei Tannberg")]
    [InlineData("Neustadt bei Quellhausen")]
    public void An_unknown_town_on_either_side_is_not_matched(string town) =>
        Country.InEveryForm($"Hauptstraße|5||{town}", answer => answer.IsNotMatched());
}
