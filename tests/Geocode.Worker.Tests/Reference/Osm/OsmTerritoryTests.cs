namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmTerritoryTests
{
    [Fact]
    public void Whole_boundaries_give_names_and_codes_and_outweigh_addresses()
    {
        var map = Map.OfOneCity();
        map.Boundary(8, "name=Bedorf", 20_000, 0, 30_000, 10_000);
        map.Boundary(6, "name=Kreis Aue", -1000, -1000, 15_000, 15_000);
        map.Boundary(4, "name=Bayern|name:en=Bavaria|name:ja=バイエルン|ISO3166-2=DE-BY", -2000, -2000, 16_000, 16_000);
        map.Boundary(2, "name=Österreich|ISO3166-1=AT", 16_000, -2000, 90_000, 90_000);
        map.House("Markt", "1|addr:state=Hessen|addr:country=CH", 500, 500);
        map.Road("Markt", 20_500, 500);

        Assert.Equal(["Ahausen: Kreis Aue, Bayern|Bavaria|DE-BY, DE", "Bedorf: , , AT"], map.Import().Territories);
    }

    [Fact]
    public void Without_boundaries_above_it_a_city_has_its_own_tags_or_those_of_most_addresses()
    {
        var map = Map.OfOneCity();
        map.Boundary(8, "name=Bedorf|is_in:state=Maine|is_in:country_code=US", 20_000, 0, 30_000, 10_000);
        map.Boundary(4, "name=Cut", ("outer", map.Way("", (0, -900), (9000, -900))), ("outer", map.WayOutside()));
        map.House("Markt", "1|addr:province=NB|addr:country=CA", 500, 500);
        map.House("Markt", "2|addr:province=NB|addr:country=Ahausen", 900, 500);
        map.House("Markt", "3|addr:province=AB", 1300, 500);
        map.Road("Main Street|tiger:county=Aroostook, ME", 20_500, 500);

        Assert.Equal(["Ahausen: , NB, CA", "Bedorf: Aroostook, Maine, US"], map.Import().Territories);
    }

    [Fact]
    public void Municipalities_within_a_city_are_its_districts()
    {
        var map = new Map();
        map.Boundary(5, "name=Greater Lundon", 0, 0, 30_000, 10_000);
        map.Boundary(8, "name=City of Eastminster", 0, 0, 10_000, 10_000);
        map.Boundary(6, "name=City of Lundon|place=city", 10_000, 0, 20_000, 10_000);
        map.Boundary(8, "name=Royal Borough of Hackley", 20_000, 0, 30_000, 10_000);
        map.Node("place=city|name=Lundon", 5000, 5000);
        map.Node("place=suburb|name=Dalby", 28_000, 8000);
        map.Road("Mall", 5000, 5100);
        map.Road("Wall", 15_000, 5000);
        map.Road("Mare Street", 22_000, 2000);
        map.Road("Dalby Lane", 28_000, 8100);

        var read = map.Import();

        Assert.Equal(
            [
                "Dalby Lane, Lundon/Dalby", "Mall, Lundon/Eastminster", "Mare Street, Lundon/Hackley",
                "Wall, Lundon/City of Lundon",
            ],
            read.StreetLines);
        Assert.Equal(["Hackley"], read.Towns.Single(town => town.Name == "Dalby").AltNames);
    }

    [Fact]
    public void A_county_named_after_its_seat_is_no_city()
    {
        var map = Map.OfOneCity();
        map.Boundary(8, "name=Bedorf", 10_000, 0, 20_000, 10_000);
        map.Boundary(6, "name=Region Ahausen", 0, 0, 20_000, 10_000);
        map.Node("place=city|name=Ahausen", 5000, 5000);
        map.Road("Markt", 15_000, 500);

        Assert.Equal(["Ahausen: Region Ahausen, , ", "Bedorf: Region Ahausen, , "], map.Import().Territories);
    }

    [Fact]
    public void A_postal_town_becomes_a_district_and_the_street_keeps_its_id()
    {
        var (plain, postal) = (Draw(""), Draw("|addr:city=Bedorf"));

        Assert.Equal(["Grenzweg, 11111 Ahausen/Bedorf: 1", "Markt, Ahausen: 1", "Ring, Bedorf"], postal.StreetLines);
        Assert.Equal(plain.Streets.Select(street => street.Id), postal.Streets.Select(street => street.Id));

        static ReadReference Draw(string city)
        {
            var map = Map.OfOneCity();
            map.Boundary(8, "name=Bedorf", 10_000, 0, 20_000, 10_000);
            map.Road("Ring", 15_000, 500);
            map.Road("Grenzweg", 9500, 500);
            map.House("Grenzweg", $"1|addr:postcode=11111{city}", 9600, 510);
            map.House("Markt", "1|addr:city=Ahausen-Mitte", 500, 500);
            return map.Import();
        }
    }

    [Fact]
    public void A_street_is_cut_where_its_postal_town_changes()
    {
        var map = Map.OfOneCity();
        for (var number = 1; number <= 9; number++)
        {
            var city = number == 9 ? "" : number < 5 ? "|addr:city=Ahausen" : "|addr:city=Postheim";
            map.House("Landweg", $"{number}{city}", 50 * number, 9);
        }

        Assert.Equal(["Landweg, Ahausen/Postheim: 5 6 7 8 9", "Landweg, Ahausen: 1 2 3 4"], map.Import().StreetLines);
    }

    [Fact]
    public void One_address_with_a_postal_town_does_not_move_a_cut_city_across_its_border()
    {
        var map = new Map();
        var border = map.Way("", (1000, -5000), (1000, 5000));
        map.Boundary(8, "name=Ahausen", ("outer", border), ("outer", map.WayOutside()));
        map.Boundary(8, "name=Bedorf", ("outer", border), ("outer", map.WayOutside()));
        map.Node("place=town|name=Ahausen", -3000, 0);
        map.House("Grenzweg", "1|addr:city=Bedorf", 800, 0);
        map.Road("Westweg", 500, 900);

        Assert.Equal(["Grenzweg, Ahausen/Bedorf: 1", "Westweg, Ahausen"], map.Import().StreetLines);
    }

    [Fact]
    public void A_house_without_a_number_gives_its_street_a_postcode()
    {
        var map = Map.OfOneCity();
        map.Road("Markt", 500, 500);
        map.House("Markt", "1|addr:postcode=AB1 1AA", 500, 510);
        map.Node("addr:street=Markt|addr:housename=Rose Cottage|addr:postcode=AB1 1AB", 690, 510);

        Assert.Equal(["Markt, AB1 1AA Ahausen: 1", "Markt, AB1 1AB Ahausen"], map.Import().StreetLines);
    }
}
