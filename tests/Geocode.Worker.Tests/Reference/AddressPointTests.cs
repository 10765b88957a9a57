using Geocode.Worker.Files;

namespace Geocode.Worker.Tests.Reference;

/// <summary>Files of address points in no publisher's layout.</summary>
public sealed class AddressPointTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("number,street_predir,street_name,street_type", "7,N,Main,St", "N Main St", "7")]
    [InlineData("number,street_name,street_type,post_dir", "7,Main St,St,NW", "Main St NW", "7")]
    [InlineData("number,street,street_name,street_type", "7,Main Street,Main,St", "Main Street", "7")]
    [InlineData("number,suffix,prefix,street,suffix", "7,1/2,W,Main,Ave", "W Main Ave", "7 1/2")]
    [InlineData("numero,indice,type_voie,nom_voie", "7,bis,Rue,Neuve", "Rue Neuve", "7 bis")]
    [InlineData("Straße,Hausnummer,Hausnummernzusatz", "Markt,7,a", "Markt", "7a")]
    [InlineData("Straße,Hausnummer,Zusatz", "Markt,7a,a", "Markt", "7a")]
    [InlineData("Straße,HNr,Zusatz", "Markt,34.0,1", "Markt", "34/1")]
    [InlineData("dug,via,civico,esponente", "Corso,Italia,7,B", "Corso Italia", "7B")]
    [InlineData("NUMBER_FIRST,NUMBER_LAST,STREET_NAME,STREET_TYPE_CODE", "7,11,GEORGE,STREET", "GEORGE STREET", "7-11")]
    [InlineData("site_house_number,site_street,owner_city", "7,Main St,Elsewhere", "Main St", "7")]
    [InlineData("address", "12 Route 66", "Route 66", "12")]
    [InlineData("Adresse", "\"Straße des 17. Juni 5 a, Aken\"", "Straße des 17. Juni", "5 a")]
    public void The_pieces_of_names_and_numbers_are_joined(string header, string row, string street, string number) =>
        Assert.Equal([$"{street}, Aken: {number}"], Read($"{header},city,lat,lon\n{row},Aken,50,8").StreetLines);

    [Fact]
    public void Flags_join_several_columns()
    {
        var options = new ReadOptions { Columns = [("street", "A"), ("street", "B"), ("number", "C"), ("suffix", "D")] };

        var read = Read("B,A,C,D,city,lat,lon\nNeuve,Rue,7,bis,Aken,50,8", options);

        Assert.Equal(["Rue Neuve, Aken: 7 bis"], read.StreetLines);
    }

    [Fact]
    public void A_filled_column_that_looks_like_a_part_and_is_not_read_is_named()
    {
        var read = Read("street,number,hnr_extra,unit,street_id,owner,city,lat,lon\nMarkt,7,a,,4,Meyer,Aken,50,8");

        Assert.Single(read.Notes, note => note.StartsWith("Not read: \"hnr_extra\". ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("X;Y", "10.002;53.5514", null)]
    [InlineData("X;Y", "566383,8;5934079,0", "EPSG:25832")]
    [InlineData("lon;lat", "566'383.8;5.934.079,0", "EPSG:25832")]
    [InlineData("x;y", "566\u00A0383,8;5 934 079,0", "EPSG:25832")]
    [InlineData("x;y;lon;lat", "1;2;10.002;53.5514", "EPSG:25832")]
    [InlineData("x;y;srid", "566383.8;5934079.0;25832", "EPSG:2154")]
    [InlineData("WKT", "POINT (10.002 53.5514)", null)]
    [InlineData("geo_point_2d", "53.5514, 10.002", null)]
    public void A_position_is_read_in_each_form(string header, string cells, string? crs)
    {
        var house = Assert.Single(Read($"street;number;city;{header}\nMarkt;7;Hamburg;{cells}", crs: crs).Houses);

        Assert.Equal((53.5514, 10.002), (Math.Round(house.Lat, 5), Math.Round(house.Lon, 5)));
    }

    [Fact]
    public void A_collection_may_name_its_system() => Assert.Equal(53.5514, Read("""
        {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::25832"}},"features":[
        {"properties":{"street":"Markt","number":"7"},"geometry":{"type":"Point","coordinates":[566383.8,5934079.0]}}]}
        """).Houses[0].Lat, precision: 5);

    [Theory]
    [InlineData("566383.8,5934079.0", null, "name their system with --crs")]
    [InlineData("5934079.0,566383.8", "EPSG:25832", "rows outside the area of EPSG:25832: 1")]
    [InlineData("37.8,-122.3", null, "are swapped")]
    [InlineData("8,north", null, "line 2: y \"north\" is not a coordinate")]
    public void A_position_that_cannot_be_right_is_refused(string cells, string? crs, string cause) => Assert.Contains(
        cause, Assert.Throws<UserErrorException>(() => Read($"street,number,x,y\nMarkt,7,{cells}", crs: crs)).Message);

    [Theory]
    [InlineData("53.55,10.0", "latitude 53.550 to 53.550 and longitude 10.000 to 10.000, in Germany.")]
    [InlineData("-30.0,-20.0", "in no country.")]
    [InlineData("6.0,58.5", "in no country. With latitude and longitude swapped it would lie in Norway.")]
    public void The_summary_names_the_extent_and_the_country(string position, string end) => Assert.Single(
        Read($"street,number,city,lat,lon\nMarkt,7,Aken,{position}").Notes, note => note.EndsWith(end, StringComparison.Ordinal));

    [Theory]
    [InlineData("LI", "AT", "in Liechtenstein, Austria.")]
    [InlineData("LI", "", "in Liechtenstein, Austria or Switzerland or Germany.")]
    [InlineData("", "", "in Austria or Switzerland or Liechtenstein.")]
    public void A_small_country_is_named_although_its_neighbours_box_holds_more(string small, string large, string end)
    {
        var read = Read($"""
            street,number,city,country,lat,lon
            Dorf,1,Balzers,{small},47.07,9.51
            Dorf,1,Vaduz,{small},47.14,9.52
            Dorf,1,Schaan,{small},47.17,9.51
            Dorf,1,Ruggell,{small},47.24,9.53
            Dorf,1,Meiningen,{large},47.31,9.58
            """);

        Assert.EndsWith(end, Assert.Single(read.Notes, note => note.StartsWith("The extent", StringComparison.Ordinal)));
    }

    [Fact]
    public void Files_that_were_joined_are_read_each_by_its_header() => Assert.Equal(
        ["Markt, Aken: 1 2 3"],
        Read("street,number,city,lat,lon\nMarkt,1,Aken,50,8\n\uFEFFstreet,number,city,lat,lon\nMarkt,2,Aken,50,8\n" +
            "LON,LAT,NUMBER,STREET,UNIT,CITY\n8,50,3,Markt,,Aken").StreetLines);

    [Fact]
    public void Sources_that_write_a_region_differently_found_one_town()
    {
        var read = Read("""
            street,number,city,region,lat,lon
            Main St,1,Davis,CA,38.54,-121.74
            Main St,3,Davis,CA,38.542,-121.74
            Main St,5,Davis,California,38.541,-121.74
            Main St,7,Davis,,38.543,-121.74
            """);

        Assert.Equal(["Main St, Davis: 1 3 5 7"], read.StreetLines);
        Assert.Equal(["Davis: , CA, "], read.Territories);
    }

    public void Dispose() => _folder.Dispose();

    private ReadReference Read(string text, ReadOptions? options = null, string? crs = null) =>
        new(_folder.Write("points.csv", text), options, crs);
}
