using Geocode.Contracts;

namespace Geocode.Engine.Tests.Readings;

public sealed class UnitTests
{
    private static readonly Geocoder Harbour = new Atlas()
        .CityAt("Port Ellery", 49.26, -123.1).In("CA", "BC")
        .Street("Maple Street").Houses("101", "604", "1786", "1788", "1790", "2140")
        .Street("West 5th Avenue").Houses("1500", "1502").Build();

    private static readonly Geocoder Borough = new Atlas()
        .CityAt("Quinby", 40.72, -73.75).In("US", "NY")
        .Street("Hillcrest Avenue").Houses("214-55", "214-57", "215-01").Build();

    private static readonly Geocoder Mainland = new Atlas().City("Eschenfurt").Street("Gerberstraße").Houses("3", "12").Build();

    [Theory]
    [InlineData("1788 Maple St Ste 4", "Ste 4")]
    [InlineData("1788 Maple St, Rm 5", "Rm 5")]
    [InlineData("1788 Maple St #3B", "#3B")]
    [InlineData("Flat 2, 1788 Maple St", "Flat 2")]
    [InlineData("Ground Floor 1788 Maple St", "Ground Floor")]
    [InlineData("101-1788 Maple St", "101")]
    [InlineData("1788 Maple St 604", "604")]
    public void A_unit_never_takes_the_house_number(string street, string unit) =>
        Harbour.InPostalOrder($"{street}|||Port Ellery", answer =>
        {
            answer.IsMatched("Maple Street 1788, Port Ellery");
            Assert.Equal((unit, Precision.House), (answer.Best.Unit, answer.Best.Precision));
        });

    [Theory]
    [InlineData("Gerberstraße 12", "3. OG", "3. OG")]
    [InlineData("Muster GmbH", "Gerberstraße 12", null)]
    [InlineData("Gerberstraße", "12", null)]
    public void Either_line_may_hold_the_street(string street, string street2, string? unit)
    {
        var answer = Mainland.Ask(new Address { Street = street, Street2 = street2, Town = "Eschenfurt" });

        answer.IsMatched("Gerberstraße 12, Eschenfurt");
        Assert.Equal(unit, answer.Best.Unit);
    }

    [Theory]
    [InlineData("214-57")]
    [InlineData("21457")]
    public void A_number_is_read_as_the_reference_writes_it(string number) =>
        Borough.Ask($"{number} Hillcrest Ave, Quinby").IsMatched("Hillcrest Avenue 214-57, Quinby");

    [Theory]
    [InlineData("11427")]
    [InlineData("11427-1803")]
    [InlineData("114271803")]
    public void A_postcode_that_the_reference_lacks_is_no_house_number(string postcode) =>
        Borough.Ask($"214-57 Hillcrest Ave, Quinby, NY {postcode}").IsMatched("Hillcrest Avenue 214-57, Quinby");

    [Theory]
    [InlineData("W 5th Ave")]
    [InlineData("West Fifth Avenue")]
    [InlineData("W 5 Ave")]
    public void A_numeral_matches_in_any_form(string street) =>
        Harbour.Ask($"1502 {street}, Port Ellery").IsMatched("West 5th Avenue 1502, Port Ellery");

    [Fact]
    public void A_firm_may_stand_in_front_without_a_comma() =>
        Harbour.Ask("Port Ellery Bakery 1788 Maple St Port Ellery").IsMatched("Maple Street 1788, Port Ellery");

    [Fact]
    public void The_number_of_premises_is_not_that_of_their_street()
    {
        var best = Harbour.Ask("101 Dunmore Retail Park Maple St, Port Ellery").Best;

        Assert.Equal(("Maple Street", null), (best.Street, best.Number));
        Harbour.Ask("101 Little Red Maple St, Port Ellery").IsNotMatched();
    }

    [Theory]
    [InlineData("NP20 3BT")]
    [InlineData("NP20")]
    public void The_first_half_of_a_postcode_agrees_with_the_whole(string postcode) => new Atlas()
        .City("Aberllyn", "NP20").In("GB").Street("Maesglas Road").Street("Maesglas Avenue", "NP20 3DH").Build()
        .Ask($"Maesglas Avenue, Aberllyn {postcode}").IsMatched("Maesglas Avenue, NP20 3DH Aberllyn");

    [Fact]
    public void The_houses_across_the_road_beat_a_piece_without_houses() => Assert.InRange(
        Atlas.MetresNorth(new Atlas().City("Aberllyn").Street("Quay Road").Street("Quay Road", km: 0.6).Houses("81", "83").Build()
            .Ask("82 Quay Road, Aberllyn").Best),
        600,
        610);

    [Fact]
    public void A_block_is_a_stretch_of_the_street()
    {
        var best = Harbour.Ask("1700 block of Maple St, Port Ellery").Best;

        Assert.Equal((null, Precision.Street), (best.Number, best.Precision));
        Assert.InRange(best.Lat, 49.26 + (10 / 111_200.0), 49.26 + (40 / 111_200.0));
    }
}
