namespace Geocode.Engine.Tests.Neighborhood;

public sealed class TownSuggestionsTests
{
    private static readonly Geocoder Country = new Atlas()
        .City("Eschbach").OtherStreets(5)
        .City("Eschenfurt", "36124").OtherStreets(60).District("Lerchenau", "36126").OtherStreets(3)
        .City("Eschweil").OtherStreets(20)
        .City("Aschendorf").OtherStreets(90)
        .City("Mühlfeld", alias: ["Champmoulin"]).OtherStreets(8)
        .City("Bad Salzborn").OtherStreets(8)
        .City("Sankt Aldegar").OtherStreets(8).Build();

    [Fact]
    public void Larger_towns_come_first_and_those_that_need_a_typo_last() =>
        Assert.Equal(["Eschenfurt", "Eschweil", "Eschbach", "Aschendorf"], Names("Esch"));

    [Fact]
    public void The_limit_keeps_the_best() => Assert.Equal(["Eschenfurt", "Eschweil"], Names("Esch", limit: 2));

    [Theory]
    [InlineData("eschw", "Eschweil")]
    [InlineData("Eshcenf", "Eschenfurt")]
    [InlineData("Echenf", "Eschenfurt")]
    [InlineData("Wschenf", "Eschenfurt")]
    [InlineData("Esschenf", "Eschenfurt")]
    [InlineData("MÜH", "Mühlfeld")]
    [InlineData("Mueh", "Mühlfeld")]
    [InlineData("Muh", "Mühlfeld")]
    [InlineData("Champ", "Mühlfeld")]
    [InlineData("Bad S", "Bad Salzborn")]
    [InlineData("Salzb", "Bad Salzborn")]
    [InlineData("St. Ald", "Sankt Aldegar")]
    public void A_prefix_may_have_a_typo_or_another_spelling(string prefix, string town) =>
        Assert.Equal(town, Names(prefix).FirstOrDefault());

    [Fact]
    public void Every_beginning_of_a_name_suggests_the_town() => Assert.All(
        from town in new[] { "Eschenfurt", "Mühlfeld", "Bad Salzborn", "Sankt Aldegar" }
        from length in Enumerable.Range(1, town.Length)
        select (Prefix: town[..length], Town: town),
        typed => Assert.Contains(typed.Town, Names(typed.Prefix)));

    [Theory]
    [InlineData("")]
    [InlineData(" ,")]
    [InlineData("Quell")]
    [InlineData("Xs")]
    public void A_prefix_of_no_town_suggests_nothing(string prefix) => Assert.Empty(Names(prefix));

    [Fact]
    public void A_district_comes_with_its_city_postcode_and_position() => Assert.Equal(
        [new() { TownId = 3, Name = "Lerchenau", City = "Eschenfurt", Postcode = "36126", Lat = 50.278777, Lon = 10 }],
        Country.Suggest("Lerch"));

    [Fact]
    public void Namesakes_are_told_apart() => Assert.Equal(
        [("Rohrbach", "Tannberg"), ("Rohrbach", "Eschenfurt")],
        new Atlas()
            .City("Eschenfurt").OtherStreets(60).City("Rohrbach", km: 10).OtherStreets(5)
            .City("Tannberg", km: 200).OtherStreets(50).City("Rohrbach", km: 210).OtherStreets(9)
            .Build().Suggest("Rohr").Select(town => (town.Name, town.Near)));

    private static IEnumerable<string> Names(string prefix, int limit = 10) =>
        Country.Suggest(prefix, limit).Select(town => town.Name);
}
