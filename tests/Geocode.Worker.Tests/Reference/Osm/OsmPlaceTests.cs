namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmPlaceTests
{
    private readonly Map _map = Map.OfOneCity();

    public OsmPlaceTests() => _map.Road("Markt", 500, 500);

    [Theory]
    [InlineData("shop=bakery|name=Korn|addr:street=Markt|addr:housenumber=4", 0, "Korn, Markt 4, Ahausen")]
    [InlineData("amenity=fuel|brand=Korn", 40, "Korn, Ahausen")]
    [InlineData("building=yes|name=Korn|addr:street=Markt", 200, "Korn, Markt, Ahausen")]
    [InlineData("addr:housename=Korn|addr:street=Markt", 0, "Korn, Markt, Ahausen")]
    [InlineData("railway=station|name=Korn", 0, "Korn, Ahausen (area)")]
    [InlineData("highway=services|name=Korn", 0, "Korn, Ahausen (area)")]
    [InlineData("landuse=retail|name=Korn", 40, "Korn, Ahausen (area)")]
    [InlineData("amenity=university|name=Korn", 200, "Korn, Ahausen (area)")]
    [InlineData("amenity=bench|name=Korn", 0, null)]
    [InlineData("highway=bus_stop|name=Korn", 0, null)]
    [InlineData("landuse=forest|name=Korn", 200, null)]
    [InlineData("building=yes|name=12a|addr:housename=Unit 5", 20, null)]
    public void What_is_a_place_and_what_is_an_area(string tags, int width, string? place)
    {
        _ = width == 0 ? _map.Node(tags, 550, 520).Id : _map.Rectangle(tags, 550, 520, 550 + width, 520 + width).Id;

        Assert.Equal(place is null ? [] : [place], _map.Import().PlaceLines);
    }

    [Fact]
    public void A_shop_its_building_and_its_grounds_are_one_place_at_the_building()
    {
        _map.Rectangle("landuse=retail|name=Korn", 500, 510, 800, 810);
        var building = _map.Rectangle("building=retail|name=Korn|alt_name=Mühle", 520, 520, 560, 540);
        _map.Node("shop=bakery|name=Korn|addr:street=Markt|addr:housenumber=4", 525, 525);

        var read = _map.Import();

        Assert.Equal(["Korn, Markt 4, Ahausen"], read.PlaceLines);
        var place = read.Places[0];
        Assert.Equal(((building.Id * 10) + 2, (540, 530)), (place.Id, Map.Metres(place.Lat, place.Lon)));
        Assert.Equal(["Mühle"], place.AltNames);
    }

    [Fact]
    public void Branches_stay_apart_even_as_neighbours()
    {
        _map.Node("shop=bakery|name=Korn|addr:street=Markt|addr:housenumber=4", 520, 520);
        _map.Node("shop=bakery|name=Korn|addr:street=Markt|addr:housenumber=9", 540, 480);
        _map.Node("shop=bakery|name=Korn", 3000, 3000);

        Assert.Equal(["Korn, Ahausen", "Korn, Markt 4, Ahausen", "Korn, Markt 9, Ahausen"], _map.Import().PlaceLines);
    }

    [Fact]
    public void A_house_name_that_tenants_share_is_one_place_without_their_numbers()
    {
        _map.Node("shop=bakery|name=Korn|addr:housename=Passage|addr:street=Markt|addr:housenumber=4", 520, 520);
        _map.Node("shop=shoes|name=Sohle|addr:housename=Passage|addr:street=Markt|addr:housenumber=6", 540, 520);

        Assert.Equal(["Korn, Markt 4, Ahausen", "Passage, Markt, Ahausen", "Sohle, Markt 6, Ahausen"], _map.Import().PlaceLines);
    }

    [Fact]
    public void Buildings_of_one_name_that_spread_are_an_area()
    {
        Array.ForEach([520, 560, 600, 640], x => _map.Rectangle("building=yes|name=Klinik", x, 520, x + 20, 540));

        Assert.Equal(["Klinik, Ahausen (area)"], _map.Import().PlaceLines);
    }
}
