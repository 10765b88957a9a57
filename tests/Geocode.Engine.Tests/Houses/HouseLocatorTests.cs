using Geocode.Contracts;

namespace Geocode.Engine.Tests.Houses;

public sealed class HouseLocatorTests
{
    private static readonly Geocoder Lindenstrasse = new Atlas().City("Eschenfurt").Street("Lindenstraße")
        .House("1", 10).House("9", 90)
        .House("2", 200).House("10", 280).House("12", 300).House("12 A", 305).House("20-26", 400).House("30b", 500)
        .House("40/3", 600).Build();

    [Theory]
    [InlineData("12", "12", 300)]
    [InlineData("12a", "12a", 305)]
    [InlineData("30 B", "30b", 500)]
    [InlineData("40/3", "40/3", 600)]
    [InlineData("20-26", "20-26", 400)]
    public void A_known_number_gives_its_house(string typed, string number, int metres) =>
        Locates(typed, number, metres, Precision.House, ComponentMatch.Exact);

    [Theory]
    [InlineData("20")]
    [InlineData("24")]
    [InlineData("26")]
    public void A_number_inside_a_stored_range_gives_that_house(string number) =>
        Locates(number, number, 400, Precision.House, ComponentMatch.Exact);

    [Fact]
    public void A_range_holds_only_its_own_side_of_the_street() => Lindenstrasse.InEveryForm(
        "Lindenstraße|23||Eschenfurt", answer => Assert.Equal(Precision.Street, answer.Best.Precision));

    [Theory]
    [InlineData("10-12", 280)]
    [InlineData("8-10", 280)]
    public void A_typed_range_gives_the_first_house_in_it(string number, int metres) =>
        Locates(number, number, metres, Precision.House, ComponentMatch.Exact);

    [Theory]
    [InlineData("12c", "12", 300)]
    [InlineData("10 bis", "10", 280)]
    [InlineData("40/3/13", "40/3", 600)]
    public void An_unknown_letter_or_part_falls_back_to_its_base_and_says_so(string typed, string number, int metres) =>
        Locates(typed, number, metres, Precision.House, ComponentMatch.Replaced);

    [Theory]
    [InlineData("3", 30)]
    [InlineData("7", 70)]
    [InlineData("4", 220)]
    [InlineData("8", 260)]
    public void An_unknown_number_lies_between_its_neighbours_of_the_same_parity(string number, int metres) =>
        Locates(number, number, metres, Precision.Interpolated, ComponentMatch.Unverified);

    [Fact]
    public void A_number_past_the_last_house_is_placed_at_that_house() =>
        Locates("44", "44", 600, Precision.Street, ComponentMatch.Unverified);

    [Fact]
    public void A_number_far_from_all_houses_is_placed_on_the_street() =>
        Locates("870", "870", 0, Precision.Street, ComponentMatch.Unverified);

    [Fact]
    public void Nothing_is_interpolated_between_houses_that_are_kilometres_apart() =>
        new Atlas().City("Eschenfurt").Street("Landweg").House("2", 100).House("20", 4000).Build().InEveryForm(
            "Landweg|4||Eschenfurt",
            answer => Assert.Equal((Precision.Street, 100), (answer.Best.Precision, Atlas.MetresNorth(answer.Best))));

    [Theory]
    [InlineData("4", "36124 Eschenfurt", 40)]
    [InlineData("6", "36124 Eschenfurt", 60)]
    [InlineData("104", "36126 Eschenfurt (Nordend)", 1040)]
    [InlineData("106", "36126 Eschenfurt (Nordend)", 1060)]
    [InlineData("110", "36126 Eschenfurt (Nordend)", 1080)]
    public void The_number_picks_among_the_pieces_of_a_long_street(string number, string town, int metres) => new Atlas()
        .City("Eschenfurt", "36124").Street("Lange Allee").House("4", 40).House("8", 80)
        .District("Nordend", "36126", km: 1).Street("Lange Allee").House("104", 40).House("108", 80).Build()
        .InEveryForm($"Lange Allee|{number}||Eschenfurt", answer =>
        {
            answer.IsMatched($"Lange Allee {number}, {town}");
            Assert.Equal(metres, Atlas.MetresNorth(answer.Best));
        });

    [Fact]
    public void A_number_that_two_distant_streets_of_one_name_both_have_is_ambiguous() => new Atlas()
        .City("Eschenfurt").Street("Kirchweg").House("4", 40)
        .District("Nordend", km: 9).Street("Kirchweg").House("4", 40).Build()
        .InEveryForm("Kirchweg|4||Eschenfurt", answer => Assert.Equal(MatchStatus.Ambiguous, answer.Status));

    [Fact]
    public void A_number_that_two_neighbouring_villages_both_have_is_ambiguous() => new Atlas()
        .City("Eschenfurt").District("Oberried", km: 1).Street("Dorfstraße").House("2", 20).House("4", 40)
        .District("Unterried", km: 2.5).Street("Dorfstraße").House("2", 20).House("4", 40).Build()
        .InEveryForm("Dorfstraße|4||Eschenfurt", answer => Assert.Equal(MatchStatus.Ambiguous, answer.Status));

    private static void Locates(string typed, string number, int metres, Precision precision, ComponentMatch component) =>
        Lindenstrasse.InEveryForm($"Lindenstraße|{typed}||Eschenfurt", answer =>
        {
            answer.IsMatched($"Lindenstraße {number}, Eschenfurt");
            Assert.Equal((metres, precision), (Atlas.MetresNorth(answer.Best), answer.Best.Precision));
            Assert.Equal(component, answer.Best.Components.Number);
        });
}
