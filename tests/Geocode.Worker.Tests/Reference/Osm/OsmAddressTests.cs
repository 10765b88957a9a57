using Geocode.Testing;
using Geocode.Testing.Processes;
using OsmSharp;

namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class OsmAddressTests
{
    [Fact]
    public void A_Czech_house_is_found_by_its_number_in_the_street_too()
    {
        var map = Map.OfOneCity();
        map.House("Dlouhá", "14/4|addr:conscriptionnumber=14|addr:streetnumber=4", 500, 500);
        map.Node("addr:street=Dlouhá|addr:conscriptionnumber=402|addr:streetnumber=14", 600, 500);
        map.Node("addr:place=Lhota|addr:conscriptionnumber=9", 3000, 500);

        var read = map.Import();

        Assert.Equal(["Dlouhá, Ahausen: 14 14/4 4 402/14", "Lhota, Ahausen: 9"], read.StreetLines);
        Assert.Equal((600, 500), At(read, "14"));
    }

    [Fact]
    public void Interpolated_houses_follow_their_line_and_give_way_to_mapped_ones()
    {
        var map = Map.OfOneCity();
        var (first, last) = (map.House("Markt", "9", 500, 500), map.House("Markt", "1", 600, 600));
        Line(map, "addr:interpolation=odd", first, map.Node("", 600, 500), last);
        map.House("Markt", "3", 640, 550);

        var read = map.Import();

        Assert.Equal(["Markt, Ahausen: 1 3 5 7 9"], read.StreetLines);
        Assert.Equal([(640, 550), (600, 500), (550, 500)], [At(read, "3"), At(read, "5"), At(read, "7")]);
    }

    [Theory]
    [InlineData("all", "1", "4", "1 2 3 4")]
    [InlineData("even", "2", "6", "2 4 6")]
    [InlineData("4", "1", "9", "1 5 9")]
    [InlineData("alphabetic", "7", "7c", "7 7a 7b 7c")]
    [InlineData("odd", "1", "6", "1 6")]
    [InlineData("odd", "1", "999", "1 999")]
    [InlineData("odd|addr:inclusion=potential", "1", "5", "1 5")]
    public void The_line_tells_the_step_and_may_name_the_street(string kind, string first, string last, string numbers)
    {
        var map = Map.OfOneCity();
        var (from, to) = (map.Node($"addr:housenumber={first}", 500, 500), map.Node($"addr:housenumber={last}", 600, 500));
        Line(map, $"addr:street=Markt|addr:interpolation={kind}", from, to);

        Assert.Equal([$"Markt, Ahausen: {numbers}"], map.Import().StreetLines);
    }

    [Fact]
    public async Task Ways_that_carry_their_locations_need_no_nodes()
    {
        var map = Map.OfOneCity();
        map.Road("Markt", 500, 500);
        map.Rectangle("addr:street=Markt|addr:housenumber=7", 500, 510, 510, 520);
        using var folder = new ScratchFolder();
        var (plain, located) = (folder.Write("plain.osm.pbf", map.ToPbf()), folder.PathOf("located.osm.pbf"));

        await DebianPackages.InstallAsync("osmium-tool");
        await using var osmium = ChildProcess.Start(new("osmium", ["add-locations-to-ways", plain, "--output", located]));
        (await osmium.WaitAsync()).EnsureSuccess();

        Assert.Equal(new ReadReference(plain).Rows, new ReadReference(located).Rows);
        Assert.StartsWith("Read 0 nodes", new ReadReference(located).Notes[0]);
    }

    private static void Line(Map map, string tags, params Node[] nodes) =>
        map.Way(tags).Nodes = [.. nodes.Select(node => node.Id!.Value)];

    private static (int, int) At(ReadReference read, string number) =>
        read.Houses.Single(house => house.Number == number) is var house ? Map.Metres(house.Lat, house.Lon) : default;
}
