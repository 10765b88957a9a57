using System.Buffers.Binary;
using System.IO.Compression;
using Geocode.Worker.Tests.Files;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Geocode.Worker.Tests.Reference.Osm;

public sealed class PbfFileTests
{
    [Fact]
    public void It_shows_progress_and_ends_with_a_summary_and_the_credit()
    {
        var read = Village().Import();

        Assert.Superset(new HashSet<string> { "Reading relations", "Reading nodes", "Reading ways" }, read.Steps);
        Assert.Collection(
            read.Notes,
            line => Assert.StartsWith("Read 17 nodes, 7 ways and 3 relations from ", line),
            line => Assert.Equal("Kept cities: 2; districts: 1; streets: 3; addresses: 3.", line),
            line => Assert.Equal("Skipped incomplete outlines of boundaries: 1.", line),
            line => Assert.Matches(@"^The extent is latitude 50\.001 to 50\.001 and longitude 8\..*, in Germany", line),
            line => Assert.Matches("© OpenStreetMap contributors.*ODbL.*openstreetmap.org/copyright", line));
    }

    [Fact]
    public void Order_compression_and_gzip_change_nothing()
    {
        var map = Village();
        var expected = map.Import().Rows;

        Assert.Equal(expected, Map.Import(map.ToPbf(order: map.Elements.AsEnumerable().Reverse())).Rows);
        Assert.Equal(expected, Map.Import(map.ToPbf(compress: false)).Rows);
        Assert.Equal(expected, Map.Import(SavedAs.Gzip(map.ToPbf())).Rows);
    }

    [Theory]
    [InlineData(-1000)]
    [InlineData((1 << 22) - 10)]
    [InlineData(13_000_000_000)]
    public void Ids_may_be_negative_or_large(long firstId) =>
        Assert.Equal(Village().Import().StreetLines, Village(firstId).Import().StreetLines);

    [Fact]
    public void A_file_of_many_blocks_is_read_whole()
    {
        var map = Map.OfOneCity();
        for (var i = 0; i < 9000; i++)
        {
            var (x, y) = (100 + (i % 100 * 20), 100 + (i / 100 * 20));
            map.Way($"building=yes|addr:street=Zeile {i / 100}|addr:housenumber={i % 100}", (x, y), (x + 10, y));
        }

        var read = map.Import();

        Assert.Equal((90, 9000), (read.Streets.Count, read.Houses.DistinctBy(house => (house.Lat, house.Lon)).Count()));
    }

    [Fact]
    public void Plain_nodes_and_a_block_with_its_own_scale_are_read()
    {
        var block = new PrimitiveBlock { granularity = 1000, lat_offset = 50_000_000_000, stringtable = new() };
        block.stringtable.s.AddRange("|addr:street|Markt|addr:housenumber|1|addr:city|Ahausen".Split('|').Select(SavedAs.Utf8));
        block.primitivegroup.Add(
            new() { nodes = { new() { id = 1, lat = 250_000, lon = -8_500_000, keys = { 1, 3, 5 }, vals = { 2, 4, 6 } } } });

        var house = Assert.Single(Map.Import([.. Header(), .. Block("OSMData", new() { raw = Encode(block) })]).Houses);

        Assert.Equal((50.25, -8.5), (house.Lat, house.Lon));
    }

    [Fact]
    public void What_cannot_be_read_is_refused_with_its_cause()
    {
        var whole = Village().ToPbf();
        var flipped = whole.ToArray();
        flipped[^2] ^= 1;
        var zeros = new MemoryStream();
        using (var zlib = new ZLibStream(zeros, CompressionLevel.Optimal))
        {
            zlib.Write(new byte[8 << 20]);
        }

        AssertRefused(whole[..^20], "damaged or cut short");
        AssertRefused(flipped, "damaged or cut short");
        AssertRefused(SavedAs.Utf8("<html>Not found</html>"), "does not start as an .osm.pbf");
        AssertRefused(Header(), "has no named street");
        AssertRefused(Header("HistoricalInformation"), "is a history file");
        AssertRefused(Header("Teleport"), "unknown feature \"Teleport\"");
        AssertRefused([.. Header(), 0x7F, 0xFF, 0xFF, 0xFF], "limit of 64 KiB");
        AssertRefused([.. Header(), .. Block("OSMData", new() { raw_size = 9, lzma_data = [1] })], "other than zlib");
        AssertRefused([.. Header(), .. Block("OSMData", new() { raw_size = 8 << 20, zlib_data = zeros.ToArray() })], "200 times");
    }

    /// <summary>A little of everything that the import reads.</summary>
    internal static Map Village(long firstId = 1)
    {
        var map = new Map(firstId);
        map.Boundary(8, "name=Ahausen", 0, 0, 3000, 3000);
        map.Boundary(10, "name=Mitte", 0, 0, 1000, 1000);
        map.Boundary(8, "name=Bedorf", ("outer", map.Way("", (3000, 0), (3000, 3000))), ("outer", map.WayOutside()));
        map.Node("place=village|name=Ahausen|name:fr=Amaison", 500, 500);
        map.Way("highway=primary|name=Allee|alt_name=Chaussee", (100, 100), (900, 100), (2000, 100));
        map.Rectangle("building=yes|addr:street=Allee|addr:housenumber=2|addr:postcode=11111", 140, 110, 160, 130);
        map.House("Allee", "4", 200, 120);
        map.House("Anger", "1|addr:city=Bedorf", 4000, 120);
        return map;
    }

    private static void AssertRefused(byte[] file, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserErrorException>(() => Map.Import(file)).Message);

    private static byte[] Header(string feature = "DenseNodes") =>
        Block("OSMHeader", new() { raw = Encode(new HeaderBlock { required_features = { "OsmSchema-V0.6", feature } }) });

    private static byte[] Block(string type, Blob blob)
    {
        var data = Encode(blob);
        var header = Encode(new BlobHeader { type = type, datasize = data.Length });
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, header.Length);
        return [.. length, .. header, .. data];
    }

    private static byte[] Encode<T>(T message)
    {
        using var bytes = new MemoryStream();
        Serializer.Serialize(bytes, message);
        return bytes.ToArray();
    }
}
