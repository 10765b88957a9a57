using OsmSharp;

namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmStreetTests
{
    private readonly Map _map = Map.OfOneCity();

    [Fact]
    public void Ways_of_one_name_are_one_street_and_namesakes_far_apart_are_two()
    {
        _map.Road("Hauptstraße", 1000, 1000);
        _map.Road("Hauptstraße", 1200, 1000);
        _map.Road("Haupt-Strasse", 1550, 1000);
        _map.Road("Hauptstraße", 8000, 8000);

        Assert.Equal(["Hauptstraße, Ahausen", "Hauptstraße, Ahausen"], _map.Import().StreetLines);
    }

    [Fact]
    public void A_way_is_cut_at_the_boundary_even_between_its_nodes()
    {
        _map.Boundary(8, "name=Bedorf", 10_000, 0, 20_000, 10_000);
        _map.Way("highway=primary|name=Landstraße", (9000, 500), (12_000, 500));

        var read = _map.Import();

        Assert.Equal(["Landstraße, Ahausen", "Landstraße, Bedorf"], read.StreetLines);
        Assert.Collection(
            read.Streets.Select(street => Map.Metres(street.Lat, street.Lon)).Order(),
            west => Assert.InRange(west.X, 9450, 9550),
            east => Assert.InRange(east.X, 10_950, 11_050));
    }

    [Fact]
    public void The_point_of_a_ring_road_lies_on_it_and_not_at_its_houses()
    {
        _map.Rectangle("highway=residential|name=Ring", 1000, 1000, 1400, 1400);
        _map.House("Ring", "1", 1200, 1200);

        var street = Assert.Single(_map.Import().Streets);

        var (x, y) = Map.Metres(street.Lat, street.Lon);
        Assert.Equal(200, Math.Max(Math.Abs(x - 1200), Math.Abs(y - 1200)));
    }

    [Fact]
    public void Squares_are_streets_with_a_point_inside()
    {
        _map.Node("place=square|name=Knoten", 100, 100);
        _map.Rectangle("highway=pedestrian|area=yes|name=Fläche", 200, 200, 300, 260);
        _map.Relation(
            "type=multipolygon|place=square|name=Rondell",
            ("outer", _map.Rectangle("", 500, 500, 600, 600)),
            ("inner", _map.Rectangle("", 510, 520, 580, 580)));

        var points = _map.Import().Streets.ToDictionary(street => street.Name, street => Map.Metres(street.Lat, street.Lon));

        Assert.Equal(new() { ["Knoten"] = (100, 100), ["Fläche"] = (250, 230), ["Rondell"] = (590, 550) }, points);
    }

    [Fact]
    public void Stops_platforms_plans_and_unnamed_ways_are_no_streets()
    {
        _map.Road("Markt", 0, 100);
        _map.Node("highway=bus_stop|name=Rathaus", 100, 100);
        _map.Way("highway=platform|name=Steig 1", (0, 200), (50, 200));
        _map.Way("highway=proposed|name=Umgehung", (0, 300), (50, 300));
        _map.Way("highway=residential", (0, 400), (50, 400));

        Assert.Equal(["Markt, Ahausen"], _map.Import().StreetLines);
    }

    [Fact]
    public void Alternative_old_and_foreign_names_are_kept_from_every_way()
    {
        _map.Road("Markt|alt_name=Marktplatz; Großer Markt|name:fr=Marché|name:etymology=Handel|name:en=Markt", 100, 100);
        _map.Road("Markt|old_name=Kaiserplatz|name:zh-Hans=市场|name:source=Schild", 300, 100);

        Assert.Equal(["Großer Markt", "Kaiserplatz", "Marché", "Marktplatz", "市场"], _map.Import().Streets.Single().AltNames);
    }

    [Fact]
    public void Addresses_come_from_nodes_buildings_places_and_street_relations()
    {
        var road = _map.Road("Markt", 100, 100);
        _map.House("Markt", "1", 110, 120);
        _map.Rectangle("building=yes|addr:street=MARKT|addr:housenumber=2", 140, 110, 160, 130);
        _map.Relation(
            "type=multipolygon|building=yes|addr:street=Markt|addr:housenumber=3",
            ("outer", _map.Rectangle("", 170, 110, 190, 130)));
        _map.Relation("type=associatedStreet|name=Markt", ("street", road), ("house", _map.Node("addr:housenumber=4", 210, 120)));
        _map.Node("addr:place=Einödhof|addr:housenumber=5", 5000, 5000);
        _map.Node("addr:housenumber=6", 250, 120);

        var read = _map.Import();

        Assert.Equal(["Einödhof, Ahausen: 5", "Markt, Ahausen: 1 2 3 4"], read.StreetLines);
        Assert.Equal(
            [(110, 120), (150, 120), (180, 120), (210, 120), (5000, 5000)],
            read.Houses.OrderBy(house => house.Number).Select(house => Map.Metres(house.Lat, house.Lon)));
        Assert.Contains("Skipped addresses without a street or place: 1.", read.Notes);
    }

    [Fact]
    public void A_list_of_numbers_is_split_and_a_repeated_address_is_kept_once()
    {
        _map.House("Markt", "1;3, 3a", 100, 100);
        _map.House("Markt", "10-12", 120, 100);
        _map.House("Markt", "7", 140, 100);
        _map.House("Markt", "7", 150, 100);
        _map.House("Markt", "7", 190, 100);

        var read = _map.Import();

        Assert.Equal(["Markt, Ahausen: 1 10-12 3 3a 7"], read.StreetLines);
        Assert.Equal((150, 100), Map.Metres(read.Houses[^1].Lat, read.Houses[^1].Lon));
    }

    [Fact]
    public void Addresses_give_a_street_its_postcodes_and_each_piece_its_own_stretch()
    {
        _map.Way("highway=primary|name=Allee", (1000, 1000), (3000, 1000));
        _map.House("Allee", "1|addr:postcode=11111", 1100, 1020);
        _map.House("Allee", "3", 1200, 1020);
        _map.House("Allee", "99|addr:postcode=22222", 2900, 1020);

        var read = _map.Import();

        Assert.Equal(["Allee, 11111 Ahausen: 1 3", "Allee, 22222 Ahausen: 99"], read.StreetLines);
        var (x, y) = read.Streets.Where(street => street.Postcode == "22222").Select(s => Map.Metres(s.Lat, s.Lon)).Single();
        Assert.InRange(x, 2400, 2600);
        Assert.Equal(1000, y);
    }

    [Fact]
    public void A_postcode_area_serves_a_street_without_addresses()
    {
        _map.Relation("type=boundary|boundary=postal_code|postal_code=33333", ("outer", _map.Rectangle("", 0, 0, 900, 900)));
        _map.Road("Innen", 100, 100);
        _map.Road("Außen", 2000, 100);

        Assert.Equal(["Außen, Ahausen", "Innen, 33333 Ahausen"], _map.Import().StreetLines);
    }

    [Fact]
    public void A_way_keeps_the_nodes_that_the_extract_has()
    {
        var cut = _map.Way("highway=primary|name=Allee", (100, 100), (300, 100), (9000, 9000));
        var lost = _map.Road("Fernweg", 5000, 5000);
        _map.Elements.RemoveAll(element => element is Node && lost.Nodes.Append(cut.Nodes[2]).Contains(element.Id!.Value));

        var read = _map.Import();

        var street = Assert.Single(read.Streets);
        Assert.Equal((200, 100), Map.Metres(street.Lat, street.Lon));
        Assert.Contains("Skipped ways and areas outside the extract: 1.", read.Notes);
    }

    [Fact]
    public void Odd_names_are_cleaned_or_skipped()
    {
        _map.Road(" Am\0 \tMarkt\n", 100, 100);
        _map.Road("?", 100, 200);
        _map.Road(new string('x', 501), 100, 300);

        var read = _map.Import();

        Assert.Equal(["Am Markt, Ahausen"], read.StreetLines);
        Assert.Contains("Skipped roads with an unusable name: 2.", read.Notes);
    }

    [Fact]
    public void Ids_outlast_the_edits_between_two_imports()
    {
        _map.Road("Hauptstraße", 8000, 8000);
        _map.Road("Markt", 3000, 3000);
        var before = _map.Import();

        _map.Way("highway=residential|name=Hauptstraße", (100, 100), (900, 100));
        _map.Road("Markt", 3200, 3000);
        _map.House("Markt", "1|addr:postcode=11111", 3100, 3020);
        _map.Node("place=suburb|name=Mitte", 3000, 3000);
        _map.Road("Anger", 500, 500);
        var after = _map.Import();

        Assert.Equal(before.Towns[0].Id, after.Towns[0].Id);
        Assert.Equal(
            before.Streets.Select(street => (street.Id, street.Name)),
            after.Streets.Where(street => Map.Metres(street.Lat, street.Lon).Y > 1000)
                .Select(street => (street.Id, street.Name)));
        Assert.Equal(4, after.Streets.DistinctBy(street => street.Id).Count());
    }

    [Fact]
    public void Ids_are_the_same_in_every_release()
    {
        _map.Road("Markt", 100, 100);

        Assert.Equal(316_434_500_941_215, _map.Import().Streets.Single().Id);
    }
}
