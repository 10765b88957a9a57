using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Own;

namespace Geocode.Worker.Tests.Reference;

public sealed class PlaceFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public PlaceFileTests()
    {
        _folder.Write("towns.csv", "id,name,lat,lon\n1,Ahausen,50,8\n2,Bedorf,51,8");
        _folder.Write("streets.csv", "id,town_id,name,lat,lon\n7,1,Markt,50,8\n8,2,Ring,50.01,8\n9,2,Markt,51,8");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folder_may_have_places_and_crossings()
    {
        _folder.Write(
            "places.csv", "id;town_id;street_id;number;name;lat;lon;is_area\n1;1;7;4;Korn;50;8;\n2;2;;;Hafen;51;8;WAHR");
        _folder.Write("crossings.csv", "street_id,other_street_id,lat,lon\n7,8,50.005,8");

        var read = new ReadReference(_folder.PathOf(""));

        Assert.Equal(["Hafen, Bedorf (area)", "Korn, Markt 4, Ahausen"], read.PlaceLines);
        Assert.Equal([new Crossing(7, 8, 50.005, 8)], read.Crossings);
    }

    [Theory]
    [InlineData("places.csv", "id,town_id,name,lat,lon\n1,3,Korn,50,8", "line 2: town_id \"3\" is an unknown town")]
    [InlineData("places.csv", "id,town_id,street_id,name,lat,lon\n1,1,3,Korn,50,8", "is an unknown street")]
    [InlineData("places.csv", "id,town_id,name,lat,lon\n1,1,Korn,50,8\n1,1,Hafen,50,8", "line 3: id \"1\" is a duplicate")]
    [InlineData("places.csv", "id,town_id,name,lat,lon,is_area\n1,1,Korn,50,8,big", "neither true nor false")]
    [InlineData("crossings.csv", "street_id,other_street_id,lat,lon\n7,3,50,8", "other_street_id \"3\" is an unknown street")]
    [InlineData("crossings.csv", "street_id,other_street_id,lat,lon\n7,7,50,8", "is the row's street_id too")]
    public void A_broken_row_is_refused(string file, string text, string fault)
    {
        _folder.Write(file, text);

        Assert.Contains(fault, Assert.Throws<UserErrorException>(() => new ReadReference(_folder.PathOf(""))).Message);
    }

    [Fact]
    public void An_own_place_joins_the_street_that_it_names_or_else_only_the_nearest_town()
    {
        var file = _folder.Write("depots.csv", """
            Name;Straße;Hausnummer;Breite;Länge
            Named;markt;4;50,009;8
            Unnamed;;;50,009;8
            Unknown;Anger;4;50,001;8
            Remote;Markt;4;50,7;8
            """);
        var own = OwnPlacesFile.Read(file, new ReferenceReading(ReadOptions.Detect, null, default));
        using var source = new WithOwnPlaces(ReferenceFiles.Open(_folder.PathOf("")), new(own));

        Assert.Equal((2, 3), (source.ReadTowns().ToList().Count, source.ReadStreets().ToList().Count));
        Assert.Equal(
            ["Named 1 7 4", "Unnamed 2", "Unknown 1", "Remote 2"],
            source.ReadPlaces().Select(place => $"{place.Name} {place.TownId} {place.StreetId} {place.Number}".TrimEnd()));
    }
}
