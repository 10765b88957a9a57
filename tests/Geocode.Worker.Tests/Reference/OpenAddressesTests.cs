using Geocode.Worker.Files;
using Geocode.Worker.Tests.Files;

namespace Geocode.Worker.Tests.Reference;

public sealed class OpenAddressesTests : IDisposable
{
    internal const string Header = "LON,LAT,NUMBER,STREET,UNIT,CITY,DISTRICT,REGION,POSTCODE,ID,HASH\n";

    internal const string Rows = """
        8.0001,50.0,1,Mühlweg,,Köthen,Landkreis,ST,06366,,a1
        8.0002,50.0,3,MÜHLWEG,,KÖTHEN,Landkreis,ST,06366,,a2
        8.0003,50.0,5,Mühlweg,,Köthen,,ST,06366,,a3
        8.0030,50.0,90,Mühlweg,,Köthen,Landkreis,ST,06369,,a4
        8.5,50.5,2,"Markt, Nord",,Aken,Landkreis,ST,06385,,a5

        """;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Towns_and_streets_are_derived_and_the_district_is_no_town()
    {
        var read = Read(Rows);

        Assert.Equal(["Aken", "Köthen"], read.TownNames);
        Assert.Equal(
            ["Markt, Nord, 06385 Aken: 2", "Mühlweg, 06366 Köthen: 1 3 5", "Mühlweg, 06369 Köthen: 90"], read.StreetLines);
        Assert.Equal((50, 8.0002), read.Streets.Where(street => street.Postcode == "06366").Select(s => (s.Lat, s.Lon)).Single());
        Assert.Contains("licence of its source", read.Notes[^1]);
    }

    [Theory]
    [MemberData(nameof(SavedAs.Names), MemberType = typeof(SavedAs))]
    public void Every_way_of_saving_gives_the_same_rows(string way) =>
        Assert.Equal(Read(Rows).Rows, new ReadReference(_folder.Write("saved.csv", SavedAs.Apply(way, Header + Rows))).Rows);

    [Fact]
    public void Ids_do_not_depend_on_the_order_or_on_other_rows()
    {
        var more = Read(string.Join('\n', Rows.Split('\n').Reverse()) + "\n9,51,1,Anger,,Zerbst,,ST,39261,,a6");

        Assert.Subset(more.Rows.ToHashSet(), Read(Rows).Rows.ToHashSet());
    }

    [Theory]
    [InlineData("ü", "u\u0308")]
    [InlineData("ö", "o\u0308")]
    [InlineData("Markt, Nord", "Markt,\u00A0Nord")]
    [InlineData("KÖTHEN", "ＫÖＴＨＥＮ")]
    public void The_Unicode_form_of_a_name_changes_no_row(string plain, string other) =>
        Assert.Equal(Read(Rows).Rows, Read(Rows.Replace(plain, other, StringComparison.Ordinal)).Rows);

    [Fact]
    public void A_noncharacter_is_a_space() =>
        Assert.Equal(["Am Markt, Aken: 1"], Read("8,50,1,Am\uFFFEMarkt,,Aken,,,,,").StreetLines);

    [Fact]
    public void What_a_spreadsheet_has_spoilt_is_skipped_and_counted()
    {
        var read = Read("8,50,Jan 45,Markt,,Aken,,,#N/A,,\n#N/A,#N/A,2,Markt,,Aken,,,,,");

        Assert.Equal(["Markt, Aken"], read.StreetLines);
        Assert.Contains(
            "Skipped house numbers that a spreadsheet has turned into dates: 1; rows without a position: 1.", read.Notes);
    }

    [Fact]
    public void Namesakes_far_apart_or_in_two_regions_are_two_towns()
    {
        var read = Read("""
            -94.60,39.1,1,Main St,,Kansas City,,MO,,,
            -94.61,39.1,1,Main St,,Kansas City,,KS,,,
            -93.0,37.0,1,Main St,,Oak Grove,,MO,,,
            -93.0,39.0,1,Main St,,Oak Grove,,MO,,,
            """);

        Assert.Equal(["Kansas City", "Kansas City", "Oak Grove", "Oak Grove"], read.TownNames);
        Assert.Equal(4, read.Streets.DistinctBy(street => street.TownId).Count());
    }

    [Fact]
    public void Namesakes_in_two_counties_are_two_towns_unless_they_touch()
    {
        var read = Read("""
            -75.00,40.70,1,Main St,,Franklin,Warren,NJ,,,
            -75.00,40.75,1,Main St,,Franklin,Sussex,NJ,,,
            -84.390,33.75,1,Main St,,Atlanta,Fulton,GA,,,
            -84.389,33.75,3,Main St,,Atlanta,Fulton,GA,,,
            -84.388,33.75,5,Main St,,Atlanta,DeKalb,GA,,,
            """);

        Assert.Equal(["Atlanta: Fulton|DeKalb, GA, ", "Franklin: Sussex, NJ, ", "Franklin: Warren, NJ, "], read.Territories);
        Assert.Equal(3, read.Streets.DistinctBy(street => street.TownId).Count());
    }

    [Fact]
    public void Namesakes_in_two_countries_are_two_towns_though_they_touch_and_share_a_postcode()
    {
        var read = new ReadReference(_folder.Write("two.csv", """
            lon,lat,number,street,city,postcode,country
            8.0601,47.56,1,Markt,Laufenburg,5080,CH
            8.0602,47.56,1,Markt,Laufenburg,5080,DE
            """));

        Assert.Equal(["Laufenburg: , , CH", "Laufenburg: , , DE"], read.Territories);
        Assert.Equal(2, read.Houses.Count);
    }

    [Fact]
    public void A_row_without_a_city_joins_a_neighbour_or_its_county_its_region_or_the_file()
    {
        var read = Read("""
            -122.80,45.4,1,A St,,Beaverton,,OR,,,
            -122.81,45.4,1,B St,,,Washington,OR,,,
            -121,45.4,1,C St,,,Wasco,OR,,,
            -120,45.4,1,D St,,,,OR,,,
            -119,45.4,1,E St,,,,,,,
            """);

        Assert.Equal(
            ["A St, Beaverton: 1", "B St, Beaverton: 1", "C St, Wasco: 1", "D St, OR: 1", "E St, port orford: 1"],
            read.StreetLines);
        Assert.StartsWith("Rows with no city", read.Notes[0]);
    }

    [Fact]
    public void Units_are_one_address_and_unusable_rows_are_counted()
    {
        var read = Read("""
            8.0001,50,1,Markt,A,Aken,,,,,
            8.0002,50,1,Markt,B,Aken,,,,,
            8.0009,50,1,Markt,C,Aken,,,,,
            8.1,50,,Anger,,Aken,,,,,
            8.1,50,7,,,Aken,,,,,
            ,,8,Markt,,Aken,,,,,
            0,0,9,Markt,,Aken,,,,,
            """);

        Assert.Equal(["Anger, Aken", "Markt, Aken: 1"], read.StreetLines);
        Assert.Equal(8.0002, read.Houses[0].Lon);
        Assert.Contains(
            "Skipped rows without a position: 2; repeats of an address: 1; " +
            "repeats of an address that lie more than 25 m apart: 1; rows without a street: 1.",
            read.Notes);
        Assert.Contains(read.Notes, note => note.EndsWith("is 50 m off, at \"1 Markt, Aken\".", StringComparison.Ordinal));
    }

    [Fact]
    public void Other_headers_are_read_by_word_or_by_flag()
    {
        var path = _folder.Write("own.csv", "Straße;Hausnr.;Ort;Y;X\nMarkt;1;Aken;50,5;8,25\n");

        var read = new ReadReference(path, new() { Columns = [("lat", "Y"), ("lon", "X")] });

        Assert.Equal(["Markt, Aken: 1"], read.StreetLines);
        Assert.Equal((50.5, 8.25), (read.Houses[0].Lat, read.Houses[0].Lon));
    }

    [Theory]
    [InlineData("a.csv", Header + "8,50,1,Markt,,Aken\n8,5500000,2,Markt,,Aken", "line 3: LAT \"5500000\" is not a latitude")]
    [InlineData("a.csv", "street,number,town\nMarkt,1,Aken", "has no column lat")]
    [InlineData("a.csv", Header, "has no named street")]
    [InlineData("a.geojson", "{\"type\":\"Feature\"}", "has no column street")]
    [InlineData("a.osm", "<?xml version=\"1.0\"?><osm/>", "to .osm.pbf")]
    [InlineData("streets.csv", "id,town_id,name,lat,lon", "Name the folder")]
    public void A_wrong_file_is_refused_with_its_cause(string name, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserErrorException>(() => new ReadReference(_folder.Write(name, text))).Message);

    [Fact]
    public void A_flag_for_another_kind_of_reference_is_refused()
    {
        var options = new ReadOptions { Columns = [("towns.name", "CITY")] };

        var error = Assert.Throws<UserErrorException>(() => new ReadReference(_folder.Write("a.csv", Header + Rows), options));

        Assert.Contains("--column towns.name does not apply", error.Message);
    }

    public void Dispose() => _folder.Dispose();

    private ReadReference Read(string rows) => new(_folder.Write("port_orford.csv", Header + rows));
}
