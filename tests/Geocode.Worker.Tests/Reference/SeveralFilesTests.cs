using Geocode.Worker.Tests.Files;
using Geocode.Worker.Tests.Reference.Osm;

namespace Geocode.Worker.Tests.Reference;

public sealed class SeveralFilesTests : IDisposable
{
    private const string More = "Straße;Hausnummer;PLZ;Ort;Breite;Länge\nMarkt;13;06385;Aken;51,85;12,041\n";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Files_a_folder_and_a_zip_give_the_same_reference()
    {
        var named = new ReadReference([_folder.Write("a.geojson", LayoutSamples.Features), _folder.Write("b.csv", More)]);
        var inFolder = new ReadReference(_folder.Path);

        var inZip = new ReadReference(_folder.Write("all.zip", Zip(
            ("de/a.geojson", SavedAs.Utf8(LayoutSamples.Features)), ("de/a.geojson.meta", [1]), ("__MACOSX/._a.csv", [0, 0]),
            ("inner.zip", Zip(("b.csv", SavedAs.Utf8(More)))), ("LICENSE.txt", [0xFF, 0xFE, 0, 0xD8, 0x20]),
            ("summary.csv", SavedAs.Utf8("count,area\n1,2")))));

        Assert.Equal(["Markt, 06385 Aken: 13 7 9"], named.StreetLines);
        Assert.Equal(named.Rows, inFolder.Rows);
        Assert.Equal(named.Rows, inZip.Rows);
        Assert.Contains("Left out, as no addresses were found in them: summary.csv, LICENSE.txt, a.geojson.meta.", inZip.Notes);
    }

    [Fact]
    public void A_reference_folder_is_read_from_a_zip_or_as_its_files()
    {
        var tables = ReferenceFolderTests.Tables;
        string[] paths = [.. tables.Select(table => _folder.Write($"{table.Key}.csv", table.Value))];
        var rows = new ReadReference(_folder.Path).Rows;

        var zip = _folder.Write("all.zip", Zip([.. tables.Select(table => ($"own/{table.Key}.csv", SavedAs.Utf8(table.Value)))]));

        Assert.Equal(rows, new ReadReference(zip).Rows);
        Assert.Equal(rows, new ReadReference(paths).Rows);
        Assert.Contains("Give it without other data", Refusal(zip, _folder.Write("more.csv", More)));
    }

    [Fact]
    public void A_reference_folder_joins_suffixes_and_takes_a_system()
    {
        _folder.Write("towns.csv", "id,name,lat,lon,country,region\n1,Bern,1200000,2600000,CH,Bern|Berne");
        _folder.Write("streets.csv", "id,town_id,name,street_type,lat,lon\n1,1,Markt,Gasse,1200000,2600000");
        _folder.Write("addresses.csv", "street_id,number,suffix,lat,lon\n1,7,,1200000,2600000\n1,7,a,1200000,2600030");

        var read = new ReadReference(_folder.Path, crs: "EPSG:2056");

        Assert.Equal(["Markt, Bern: 7 7a"], read.StreetLines);
        Assert.Equal(["Bern: , Bern|Berne, CH"], read.Territories);
        Assert.Equal((46.951, 7.439), (Math.Round(read.Houses[0].Lat, 3), Math.Round(read.Houses[0].Lon, 3)));
        Assert.Contains("streets.csv: Not read: \"street_type\"", Assert.Single(read.Notes));
    }

    [Fact]
    public void Extracts_that_overlap_or_reuse_ids_are_one_reference_with_the_houses_of_other_files()
    {
        var (first, second) = (Map.OfOneCity(), new Map());
        first.Road("Markt", 500, 500);
        second.Boundary(8, "name=Bedorf", 20_000, 0, 30_000, 10_000);
        second.Road("Ring", 20_500, 500);
        _folder.Write("a.osm.pbf", first.ToPbf());
        _folder.Write("again.osm.pbf", first.ToPbf());
        _folder.Write("b.osm.pbf", second.ToPbf());
        _folder.Write("houses.csv", "street,number,region,lat,lon\nMarkt,7,Hessen,50.0046,8.008");

        var read = new ReadReference(_folder.Path);

        Assert.Equal(["Markt, Ahausen: 7", "Ring, Bedorf"], read.StreetLines);
        Assert.Equal(["Ahausen: , Hessen, ", "Bedorf: , , "], read.Territories);
    }

    [Theory]
    [InlineData("street,number,city\nMarkt,1,Aken", "b.csv has no column lat")]
    [InlineData("street,number,lat,lon\nMarkt,1,50,x", "b.csv, line 2")]
    public void A_broken_file_of_addresses_among_good_ones_is_refused(string text, string cause) => Assert.Contains(
        cause, Refusal(_folder.Write("all.zip", Zip(("a.csv", SavedAs.Utf8(More)), ("b.csv", SavedAs.Utf8(text))))));

    [Fact]
    public void An_archive_that_is_cut_short_altered_empty_or_a_bomb_is_refused()
    {
        var zip = Zip(("a.csv", SavedAs.Utf8(More)));
        byte[] altered = [.. zip];
        altered[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 16] ^= 1;

        Assert.Contains("incomplete zip", Refusal(_folder.Write("a.zip", zip[..^30])));
        Assert.Contains("a.csv is damaged", Refusal(_folder.Write("a.zip", altered)));
        Assert.Contains("Convert other formats", Refusal(_folder.Write("a.zip", Zip(("a.shp", [1])))));
        Assert.Contains("times its size", Refusal(_folder.Write("a.zip", Zip(("a.csv", new byte[40 << 20])))));
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Zip(params (string Name, byte[] Content)[] files) => Xlsx.Zip(files);

    private static string Refusal(params string[] paths) =>
        Assert.Throws<UserErrorException>(() => new ReadReference(paths)).Message;
}
