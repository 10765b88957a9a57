using System.Text.Json.Nodes;
using Geocode.Worker.Files.Output;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Tests.Reference;
using Geocode.Worker.Tests.Reference.Osm;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Tests.Files;

/// <summary>A damaged file is read or refused in one line, and nothing else. GEOCODE_FUZZ_ROUNDS asks for a longer run.</summary>
public sealed class FileFuzzTests : IDisposable
{
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("GEOCODE_FUZZ_ROUNDS"), out var rounds) ? rounds : 300;

    private static readonly string[] Pieces =
    [
        "\"", "\"\"", ",", ";", "\t", "|", "\n", "\r", "\r\n", " ", "\0", "\uFEFF", "\u001A", "\u001F", "\u200F", "🏠", "ß", "=",
        "sep=;\n", "#", "{", "}", "[", "\\ud800", "\\", "-", "0", "1e999", "NaN", "99999999999999999999", "street", "<", "&",
    ];

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Text_files_of_addresses()
    {
        string[] ways = [.. SavedAs.Names];
        string[] texts = [CsvInputTests.Clean, JsonLinesTests.Clean, "Römerberg 23, Frankfurt\nMarienplatz 8 München\n"];

        Fuzz(random => ResolveEveryRow(Damage(SavedAs.Apply(Pick(ways, random), Pick(texts, random)), random)));
    }

    [Fact]
    public void JSON_documents() => Fuzz(random =>
    {
        var text = Pick([JsonDocumentTests.Features, JsonDocumentTests.Orders, $"[{JsonDocumentTests.Orders}]"], random);
        ResolveEveryRow(Damage(SavedAs.Utf8(text), random));
    });

    [Fact]
    public void Headers_of_any_words() => Fuzz(random =>
    {
        string[] words =
        [
            "Billing", "liefer", "Address", "adresse", "Street", "straße", "City", "zip", "No.", "1", "2", "Land", "Zusatz",
            "text", "State", "geo_status", "street type", "_", " ", ".", "x", "🏠",
        ];
        var header = Enumerable.Range(0, random.Next(2, 8)).Select(_ => string.Concat(random.GetItems(words, random.Next(4))));
        ResolveEveryRow(SavedAs.Utf8($"id;{string.Join(';', header)}\n1;Markt;7;Ulm\n"));
    });

    [Fact]
    public void Workbooks() => Fuzz(random =>
    {
        var parts = new Xlsx().Sheet("A", WorkbookTests.Customers).Parts();
        var at = random.Next(parts.Count + 1);
        var zip = Xlsx.Zip(parts.Select((part, i) => (part.Name, i == at ? Damage(part.Content, random) : part.Content)));
        ResolveEveryRow(at == parts.Count ? Damage(zip, random) : zip);
    });

    [Fact]
    public void Reference_folders() => Fuzz(random =>
    {
        var tables = new Dictionary<string, string>(ReferenceFolderTests.Tables)
        {
            ["places"] = "id,town_id,street_id,number,name,lat,lon,is_area\n1,2,7,4,Korn,50.9,6.9,\n2,1,,,Hafen,50.9,6.9,true\n",
            ["crossings"] = "street_id,other_street_id,lat,lon\n7,9000000000,50.92,6.95\n",
        };
        tables["streets"] += "7,1,Ring,,,50.92,6.95\n";
        var damaged = Pick([.. tables.Keys], random);
        foreach (var (table, text) in tables)
        {
            _folder.Write($"{table}.csv", table == damaged ? Damage(SavedAs.Utf8(text), random) : SavedAs.Utf8(text));
        }

        ReadSoundRows(_folder.Path);
    });

    [Fact]
    public void OpenAddresses_files()
    {
        var clean = SavedAs.Utf8(OpenAddressesTests.Header + OpenAddressesTests.Rows);

        Fuzz(random => ReadSoundRows(_folder.Write("city.csv", Damage(clean, random))));
    }

    [Fact]
    public void Publishers_layouts()
    {
        string[] texts =
        [
            LayoutSamples.Ban, LayoutSamples.Bag, LayoutSamples.Nad, LayoutSamples.Swiss, LayoutSamples.HouseCoordinates,
            LayoutSamples.Features, $"{{\"features\":[{LayoutSamples.Features.ReplaceLineEndings(",")}]}}",
            "address;wkt;epsg\n7 Main St;POINT (566383.7 5934334.8);25832\nMarkt 9;POINT (10 53);",
        ];

        Fuzz(random => ReadSoundRows(_folder.Write("download.csv", Damage(SavedAs.Utf8(Pick(texts, random)), random))));
    }

    [Fact]
    public void Zip_archives() => Fuzz(random =>
    {
        var at = random.Next(2 * LayoutSamples.Austria.Count);
        var zip = Xlsx.Zip(LayoutSamples.Austria.Select((file, i) =>
            (file.Key, i == at ? Damage(SavedAs.Utf8(file.Value), random) : SavedAs.Utf8(file.Value))));
        zip[random.Next(zip.Length)] ^= (byte)(at < LayoutSamples.Austria.Count ? 0 : random.Next(1, 256));
        ReadSoundRows(_folder.Write("download.zip", zip));
    });

    [Fact]
    public void OpenStreetMap_extracts()
    {
        // Uncompressed, since zlib's checksum would keep nearly all damage from the decoder.
        var extract = PbfFileTests.Village().ToPbf(compress: false);

        Fuzz(random =>
        {
            byte[] bytes = [.. extract];
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            ReadSoundRows(_folder.Write("map.osm.pbf", random.Next(5) == 0 ? Damage(bytes, random) : bytes));
        });
    }

    [Fact]
    public void Any_cells_survive_being_written_and_read() => Assert.All(Enumerable.Range(0, Rounds), seed =>
    {
        var random = new Random(seed);
        string Cell() => string.Concat(random.GetItems(Pieces, random.Next(4)));

        // A file that starts with many control characters is rightly refused as binary.
        var longHeader = new string('h', 600);
        string[][] rows = [.. Enumerable.Range(0, random.Next(1, 6)).Select(id => new[] { Cell(), $"{id}", Cell(), Cell() })];
        var bytes = new MemoryStream();
        using (var csv = new CsvRows(bytes, new(Pick([',', ';', '\t'], random), false, random.Next(2) == 0, Verbatim: true)))
        {
            csv.Write(["street", "id", "town", longHeader]);
            Array.ForEach(rows, csv.Write);
        }

        Assert.Equal(rows, new ReadAddresses(bytes.ToArray()).Rows.Select(row => row.Cells));
    });

    public void Dispose() => _folder.Dispose();

    private static void Fuzz(Action<Random> read)
    {
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var error = Record.Exception(() => read(new(seed)));
            var isRefusal = error is UserErrorException && !error.Message.Any(char.IsControl);
            Assert.True(error is null || isRefusal, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        // Damage that is always or never refused would try little.
        Assert.InRange(refused, Rounds / 50, Rounds - (Rounds / 50));
    }

    private static void ResolveEveryRow(byte[] file)
    {
        var features = JsonNode.Parse(SampleResolver.Resolve(file, OutputFormat.GeoJson))!["features"]!.AsArray();

        Assert.Equal(new ReadAddresses(file, "list").Rows.Count, features.Count);
        Assert.Contains("geo_status", SampleResolver.Resolve(file));
    }

    /// <summary>What a reader lets through, the index must take.</summary>
    private static void ReadSoundRows(string path)
    {
        using var source = ReferenceFiles.Open(path);
        try
        {
            IndexFactory.Build(source, new ConfigurationBuilder().Build(), default);
        }
        catch (UserErrorException error) when (error.Message.StartsWith("The reference data is broken", StringComparison.Ordinal))
        {
            Assert.Fail(error.Message);
        }
    }

    private static T Pick<T>(T[] choices, Random random) => choices[random.Next(choices.Length)];

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + random.Next(12));
            bytes = random.Next(10) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], (byte)random.Next(256), .. bytes[start..]],
                2 => [.. bytes[..end], .. bytes[start..]],
                3 or 4 => [.. bytes[..start], .. bytes[end..]],
                _ => [.. bytes[..start], .. SavedAs.Utf8(Pick(Pieces, random)), .. bytes[start..]],
            };
        }

        return bytes;
    }
}
