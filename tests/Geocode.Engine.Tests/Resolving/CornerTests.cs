using Geocode.Contracts;

namespace Geocode.Engine.Tests.Resolving;

public sealed class CornerTests
{
    private static readonly Geocoder Grid = new Atlas()
        .City("Quinby").In("US").Street("Hillcrest Avenue").Houses("10", "12")
        .Street("212th Street").Meets("Hillcrest Avenue", 300)
        .Street("Juniper Crescent").Meets("Hillcrest Avenue", 500).Meets("Hillcrest Avenue", 1500)
        .Street("Grand Boulevard").Meets("Hillcrest Avenue", 700).Meets("Hillcrest Avenue", 720)
        .Streets("Orchard Lane", "Hare and Hounds Road").Build();

    [Theory]
    [InlineData("Hillcrest Ave & 212th St")]
    [InlineData("212th St and Hillcrest Ave")]
    [InlineData("Hillcrest Ave at 212 St")]
    [InlineData("Hillcrest Ave/212th St")]
    [InlineData("corner of Hillcrest Ave and 212th St")]
    [InlineData("Hilcrest Avenue & 212th Street")]
    [InlineData("Hillcrest Avenue & 212ht Street")]
    public void A_corner_is_found_however_it_is_written(string corner) => Grid.InPostalOrder($"{corner}|||Quinby", answer =>
    {
        Assert.Equal(
            (MatchStatus.Matched, "corner", 300), (answer.Status, answer.Result.ReasonCode, Atlas.MetresNorth(answer.Best)));
        Assert.Equal(["212th Street", "Hillcrest Avenue"], new[] { answer.Best.Street, answer.Best.CrossStreet }.Order());
    });

    [Fact]
    public void The_word_between_the_streets_comes_from_the_language() =>
        Assert.Equal(
            "Uferweg", new Atlas().City("Eschenfurt").Street("Gerberstraße").Street("Uferweg").Meets("Gerberstraße", 50).Build()
            .Ask("Gerberstr. Ecke Uferweg, Eschenfurt").Best.CrossStreet);

    [Fact]
    public void Streets_that_meet_twice_are_ambiguous()
    {
        var answer = Grid.Ask("Juniper Cres & Hillcrest Ave, Quinby");

        Assert.Equal(MatchStatus.Ambiguous, answer.Status);
        Assert.Equal([500, 1500], answer.Result.Candidates.Select(Atlas.MetresNorth).Order());
    }

    [Fact]
    public void Two_carriageways_make_one_corner()
    {
        var answer = Grid.Ask("Grand Blvd & Hillcrest Ave, Quinby");

        Assert.Equal((MatchStatus.Matched, 710), (answer.Status, Atlas.MetresNorth(answer.Best)));
    }

    [Theory]
    [InlineData("Hillcrest Ave & Orchard Ln")]
    [InlineData("Hillcrest Ave & Walnut St")]
    [InlineData("Hillcrest Ave / 12th Sfreet")]
    [InlineData("Walnut St & Hillcrest Ave")]
    public void Streets_that_do_not_meet_are_not_matched(string corner) =>
        Grid.InPostalOrder($"{corner}|||Quinby", answer => answer.IsNotMatched());

    [Fact]
    public void A_street_with_such_a_word_in_its_name_is_itself() =>
        Grid.Matches("Hare and Hounds Rd|||Quinby", "Hare and Hounds Road, Quinby");

    [Fact]
    public void A_house_beats_its_cross_street() =>
        Assert.True(Grid.Ask("12 Hillcrest Ave at 212th St, Quinby").Best is { Number: "12", CrossStreet: null });
}
