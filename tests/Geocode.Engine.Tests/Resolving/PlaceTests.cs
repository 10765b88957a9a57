using Geocode.Contracts;

namespace Geocode.Engine.Tests.Resolving;

public sealed class PlaceTests
{
    private static readonly Geocoder Town = new Atlas()
        .City("Aberllyn").In("GB").Street("Station Road").Houses("1", "3", "5")
        .Place("Penrose Library", 200, number: "21").Place("Dunmore Stores", 250).Place("Aberllyn", 260)
        .Street("Quarry Lane", km: 2).Place("Harlow Retail Park", 100, isArea: true).Place("Dunmore Stores", 150)
        .Place("Station Road", 170).Build();

    [Fact]
    public void A_building_is_as_good_as_a_house() => Town.InPostalOrder("Penrose Library|||Aberllyn", answer =>
    {
        answer.Finds("Station Road 21, Aberllyn");
        Assert.Equal(("Penrose Library", Precision.House), (answer.Best.Place, answer.Best.Precision));
        Assert.Equal(200, Atlas.MetresNorth(answer.Best));
    });

    [Fact]
    public void A_site_is_as_good_as_a_street() => Town.InPostalOrder("Unit 4 Harlow Retial Park|||Aberllyn", answer =>
        Assert.Equal(
            ("Harlow Retail Park", "Quarry Lane", Precision.Street, 2100),
            (answer.Best.Place, answer.Best.Street, answer.Best.Precision, Atlas.MetresNorth(answer.Best))));

    [Fact]
    public void A_shop_that_bears_the_name_of_its_site_does_not_make_the_site_a_building() => Assert.Equal(
        Precision.Street,
        new Atlas().City("Aberllyn").Street("Quarry Lane").Place("Harlow Park", 0).Place("Harlow Park", 60, isArea: true)
            .Place("Harlow Park", 30).Build().Ask("Harlow Park, Aberllyn").Best.Precision);

    [Fact]
    public void A_chain_is_ambiguous_until_its_street_is_given()
    {
        var onItsStreet = Town.Ask("Dunmore Stores, Quarry Lane, Aberllyn");

        Assert.Equal("several-places", Town.Ask("Dunmore Stores, Aberllyn").Result.ReasonCode);
        Assert.Equal((MatchStatus.Matched, 2150), (onItsStreet.Status, Atlas.MetresNorth(onItsStreet.Best)));
    }

    [Theory]
    [InlineData("Station Road, Aberllyn", 0)]
    [InlineData("Penrose Library, 5 Station Road, Aberllyn", 20)]
    [InlineData("Aberllyn", 0)]
    public void A_street_address_or_a_town_wins_over_a_place(string line, int metres) =>
        Assert.Equal((null, metres), Town.Ask(line).Best is var best ? (best.Place, Atlas.MetresNorth(best)) : default);

    [Fact]
    public void A_place_on_another_street_does_not_move_the_address() =>
        Assert.Equal(2000, Atlas.MetresNorth(Town.Ask("Penrose Library, Quarry Lane, Aberllyn").Best));

    [Fact]
    public void Completion_offers_a_place_with_its_address()
    {
        var offer = Town.Complete("penrose lib")[0];

        Assert.Equal(("Penrose Library", "Station Road", "21"), (offer.Place, offer.Street, offer.Number));
        Assert.Equal(["Quarry Lane", "Station Road"], Town.Complete("Dunmore").Select(branch => branch.Street).Order());
    }

    [Fact]
    public void Completion_puts_a_street_before_a_place_of_its_name()
    {
        var offers = Town.Complete("Station Ro");

        Assert.Equal((null, "Station Road"), (offers[0].Place, offers[^1].Place));
    }

    [Fact]
    public void Reverse_lookup_offers_places_among_the_houses()
    {
        var library = Town.Complete("Penrose Library")[0];

        Assert.Equal(
            ["Penrose Library", "Dunmore Stores", "Aberllyn", "5"],
            Town.Reverse(library.Lat, library.Lon, limit: 4).Select(near => near.Place ?? near.Number));
    }

    [Fact]
    public void A_reference_without_places_or_crossings_holds_nothing_for_them() =>
        Assert.True(new Atlas().City("Aberllyn").Street("Station Road").Build().Index is { Places: null, Crossings: null });
}
