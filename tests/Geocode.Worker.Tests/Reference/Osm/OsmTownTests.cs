namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmTownTests
{
    [Fact]
    public void Boundaries_give_cities_and_districts_and_a_county_is_neither()
    {
        var map = Map.OfOneCity();
        map.Boundary(6, "name=Kreis Ahausen", -1000, -1000, 30_000, 30_000);
        map.Boundary(9, "name=Bezirk West", 0, 0, 5000, 10_000);
        map.Boundary(10, "name=Altstadt", 0, 0, 2000, 2000);
        map.Road("Markt", 500, 500);
        map.Road("Westweg", 3000, 3000);
        map.Road("Ostweg", 8000, 3000);

        var read = map.Import();

        Assert.Equal(["Ahausen", "Ahausen/Altstadt", "Ahausen/Bezirk West"], read.TownNames);
        Assert.Equal(["Markt, Ahausen/Altstadt", "Ostweg, Ahausen", "Westweg, Ahausen/Bezirk West"], read.StreetLines);
    }

    [Fact]
    public void An_enclave_and_an_exclave_belong_to_their_own_city()
    {
        var map = new Map();
        var enclave = map.Rectangle("", 1000, 1000, 2000, 2000);
        map.Boundary(8, "name=Ahausen", ("outer", map.Rectangle("", 0, 0, 3000, 3000)), ("inner", enclave));
        map.Boundary(8, "name=Bedorf", ("outer", map.Rectangle("", 5000, 0, 20_000, 9000)), ("outer", enclave));
        map.Road("Innen", 1400, 1500);
        map.Road("Außen", 400, 1500);

        Assert.Equal(["Außen, Ahausen", "Innen, Bedorf"], map.Import().StreetLines);
    }

    [Theory]
    [InlineData(4, "name=Großstadt", "city")]
    [InlineData(6, "name=Großstadt|place=city", "square")]
    [InlineData(6, "name=Großstadt|de:amtlicher_gemeindeschluessel=09462000", "square")]
    [InlineData(7, "name=Großstadt", "square")]
    public void A_city_may_have_the_rank_of_a_state_or_a_county(int level, string tags, string nodeKind)
    {
        var map = new Map();
        map.Boundary(level, tags, 0, 0, 40_000, 40_000);
        map.Node($"place={nodeKind}|name=Großstadt", 1000, 1000);
        map.Node("place=village|name=Randdorf", 39_000, 39_000);
        map.Road("Dorfweg", 39_000, 39_100);

        Assert.Contains("Dorfweg, Großstadt/Randdorf", map.Import().StreetLines);
    }

    [Fact]
    public void A_state_named_after_its_capital_is_no_city()
    {
        var map = Map.OfOneCity();
        map.Boundary(4, "name=Ahausen", 0, 0, 40_000, 40_000);
        map.Node("place=city|name=Ahausen", 1000, 1000);
        map.Node("place=village|name=Randdorf", 39_000, 39_000);
        map.Road("Dorfweg", 39_000, 39_100);

        Assert.Equal(["Ahausen", "Randdorf"], map.Import().TownNames);
    }

    [Fact]
    public void The_place_node_of_a_city_gives_it_its_centre_names_and_postcode()
    {
        var map = new Map();
        var relation = map.Boundary(8, "name=Gemeinde Furth bei Ahausen|name:fr=Gué", 0, 0, 5000, 5000);
        map.Node("place=village|name=Furth|old_name=Vurt|postal_code=3511", 700, 900);
        map.Road("Markt", 500, 500);

        var read = map.Import();

        var town = Assert.Single(read.Towns);
        Assert.Equal(["Markt, 3511 Furth bei Ahausen"], read.StreetLines);
        Assert.Equal(["Furth", "Gemeinde Furth bei Ahausen", "Gué", "Vurt"], town.AltNames);
        Assert.Equal((700, 900), Map.Metres(town.Lat, town.Lon));
        Assert.Equal((relation.Id * 10) + 3, town.Id);
    }

    [Fact]
    public void Place_nodes_in_a_city_are_districts_that_reach_as_far_as_their_kind()
    {
        var map = Map.OfOneCity();
        map.Node("place=hamlet|name=Weiler", 2000, 2000);
        map.Rectangle("place=hamlet|name=Weiler", 1800, 1800, 2300, 2300);
        map.Node("place=village|name=Dorf", 8000, 8000);
        map.Road("Am Weiler", 1900, 2100);
        map.Road("Feldweg", 1900, 2900);
        map.Road("Dorfweg", 7900, 8900);
        map.House("Mühle", "1|addr:suburb=Dorf", 2000, 1900);

        Assert.Equal(
            ["Am Weiler, Ahausen/Weiler", "Dorfweg, Ahausen/Dorf", "Feldweg, Ahausen", "Mühle, Ahausen/Dorf: 1"],
            map.Import().StreetLines);
    }

    [Fact]
    public void A_whole_boundary_outweighs_a_wrong_city_in_an_address()
    {
        var map = Map.OfOneCity();
        map.House("Markt", "1|addr:city=Marktstraße", 500, 500);

        var read = map.Import();

        Assert.Equal(["Ahausen"], read.TownNames);
        Assert.Equal(["Markt, Ahausen: 1"], read.StreetLines);
    }

    [Fact]
    public void A_cut_boundary_still_parts_the_cities_on_its_two_sides()
    {
        var map = new Map();
        var border = map.Way("", (1000, -5000), (1000, 5000));
        map.Boundary(8, "name=Ahausen", ("outer", border), ("outer", map.WayOutside()));
        map.Boundary(8, "name=Bedorf", ("outer", border), ("outer", map.WayOutside()));
        map.Boundary(8, "name=Fernheim", ("outer", map.Way("", (9000, 0), (9000, 900))), ("outer", map.WayOutside()));
        map.Node("place=town|name=Ahausen", 500, 0);
        map.Road("Westweg", -3000, 0);
        map.Road("Ostweg", 1100, 0);

        var read = map.Import();

        Assert.Equal(["Ostweg, Bedorf", "Westweg, Ahausen"], read.StreetLines);
        Assert.Equal(["Ahausen", "Bedorf"], read.TownNames);
    }

    [Fact]
    public void A_boundary_of_which_only_a_hole_is_left_does_not_claim_the_hole()
    {
        var map = new Map();
        map.Boundary(8, "name=Ahausen", ("outer", map.WayOutside()), ("inner", map.Rectangle("", 0, 0, 2000, 2000)));
        map.Node("place=town|name=Ahausen", 3000, 0);
        map.Node("place=village|name=Insel", 1000, 1000);
        map.Road("Inselweg", 900, 900);

        Assert.Equal(["Inselweg, Insel"], map.Import().StreetLines);
    }

    [Fact]
    public void Without_boundaries_places_are_cities_and_suburbs_join_the_likeliest()
    {
        var map = new Map();
        map.Node("place=city|name=Großstadt", 0, 0);
        map.Node("place=suburb|name=Vorstadt", 4000, 0);
        map.Node("place=hamlet|name=Weiler", 5500, 0);
        map.Road("Ring", 3900, 100);
        map.Road("Am Weiler", 5400, 50);
        map.Road("Fernweg", 90_000, 0);

        var read = map.Import();

        Assert.Equal(["Am Weiler, Weiler", "Ring, Großstadt/Vorstadt"], read.StreetLines);
        Assert.Contains("Skipped roads far from any town: 1.", read.Notes);
    }

    [Fact]
    public void With_nothing_but_addresses_roads_join_the_city_of_their_postcode_or_of_the_nearest()
    {
        var map = new Map();
        map.House("Markt", "1|addr:city=Ahausen|addr:postcode=11111", 0, 0);
        map.House("Anger", "2|addr:city=Bedorf|addr:postcode=22222", 4000, 0);
        map.House("Anger", "3|addr:city=Bedorf", 80_000, 0);
        map.Road("Nahweg", 900, 0);
        map.Road("Postweg|postal_code=22222", 900, 500);

        var read = map.Import();

        Assert.Equal(["Ahausen", "Bedorf", "Bedorf"], read.TownNames);
        Assert.Superset(new HashSet<string> { "Nahweg, Ahausen", "Postweg, 22222 Bedorf" }, read.StreetLines.ToHashSet());
    }

    [Theory]
    [InlineData("KREMSBACH AN DER DONAU", false)]
    [InlineData("Kremsbach", true)]
    [InlineData("Kremsbach an der Donu", false)]
    public void Another_form_of_a_mapped_name_founds_no_second_town(string city, bool isKept)
    {
        var map = new Map();
        map.Node("place=town|name=Kremsbach an der Donau", 0, 0);
        map.House("Markt", $"1|addr:city={city}", 500, 0);

        var town = Assert.Single(map.Import().Towns);

        Assert.Equal(isKept ? [city] : null, town.AltNames);
    }

    [Fact]
    public void An_extract_without_any_town_is_refused()
    {
        var map = new Map();
        map.Road("Markt", 0, 0);

        Assert.Contains("roads far from any town: 1", Assert.Throws<UserErrorException>(map.Import).Message);
    }
}
