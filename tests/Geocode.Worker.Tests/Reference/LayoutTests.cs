using Geocode.Worker.Tests.Files;

namespace Geocode.Worker.Tests.Reference;

public sealed class LayoutTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_French_national_file()
    {
        var read = Read(LayoutSamples.Ban);

        Assert.Equal(
            [
                "Les Prés, 74600 Annecy/Seynod", "Rue Neuve, 74000 Annecy: 7 7 bis",
                "Rue Neuve, 75001 Paris/Paris 1er Arrondissement: 2b",
            ],
            read.StreetLines);
        Assert.Equal(["Annecy: , , FR", "Paris: , , FR"], read.Territories);
    }

    [Fact]
    public void A_French_local_file() => Assert.Equal(["Rue Neuve, Annecy: 7 7 ter"], Read(LayoutSamples.Bal).StreetLines);

    [Fact]
    public void The_Dutch_extract()
    {
        var read = Read(LayoutSamples.Bag);

        Assert.Equal(["Dam, 1506BC Zaandam: 7 7A 7A-2 9-3"], read.StreetLines);
        Assert.Equal(["Zaandam: Zaanstad, Noord-Holland, NL"], read.Territories);
    }

    [Fact]
    public void The_coordinates_of_a_feature_may_be_in_quotes() => Assert.Equal(
        Read(LayoutSamples.Features).Rows, Read(LayoutSamples.Features.Replace("[12.04,51.85]", """["12.04","51.85"]""")).Rows);

    [Fact]
    public void Features_behind_a_comment_are_refused_as_JSON() => Assert.Contains(
        "the JSON is broken", Assert.Throws<UserErrorException>(() => Read($"// export\n{LayoutSamples.Features}")).Message);

    [Fact]
    public void The_source_of_a_name_is_not_taken_for_the_street() => Assert.Contains(
        "has no column street",
        Assert.Throws<UserErrorException>(() => Read(LayoutSamples.Ban.Replace(";nom_voie", ";a"))).Message);

    [Fact]
    public void The_US_database()
    {
        var read = Read(LayoutSamples.Nad);

        Assert.Equal(
            [
                "Elm Road, 53508 Basco: 5", "North Main Street, 53703 Madison: 7 1/2",
                "Old Avenue of the Oaks West, 53718 Madison/Burke: N120",
            ],
            read.StreetLines);
        Assert.Equal(["Basco: Dane, WI, US", "Madison: Dane, WI, US"], read.Territories);
    }

    [Fact]
    public void The_Swiss_directory()
    {
        var read = Read(LayoutSamples.Swiss);

        Assert.Equal(["Dorfplatz, 8127 Maur/Forch: 1a", "Seeweg, 8001 Zürich: 7"], read.StreetLines);
        Assert.Equal(["Maur: , ZH, CH", "Zürich: , ZH, CH"], read.Territories);
        AssertAt(47.375889, 8.539139, read, "7");
    }

    [Fact]
    public void The_Austrian_tables_in_a_zip_in_a_folder_or_by_their_main_file()
    {
        var zip = Xlsx.Zip(LayoutSamples.Austria.Select(file => (file.Key, SavedAs.Utf8(file.Value))));
        using var other = new ScratchFolder();
        LayoutSamples.Austria.ToList().ForEach(file => _folder.Write(file.Key, file.Value));

        var read = new ReadReference(other.Write("register.zip", zip));

        Assert.Equal(["Feldweg, 6080 Innsbruck/Vill: 7a 9-11", "Graben, 1010 Wien/Innere Stadt: 1"], read.StreetLines);
        Assert.Equal(["Innsbruck: , Tirol, AT", "Wien: , Wien, AT"], read.Territories);
        AssertAt(47.240129, 11.401418, read, "7a");
        Assert.Contains("Left out, as no addresses were found in them: GEBAEUDE.csv.", read.Notes);
        Assert.Equal(read.Rows, new ReadReference(_folder.Path).Rows);
        Assert.Equal(read.Rows, new ReadReference(_folder.PathOf("ADRESSE.csv")).Rows);
    }

    [Theory]
    [InlineData(LayoutSamples.HouseCoordinatesHeader + LayoutSamples.HouseCoordinates)]
    [InlineData(LayoutSamples.HouseCoordinates)]
    [InlineData(LayoutSamples.OlderHouseCoordinates)]
    public void The_German_house_coordinates_with_or_without_a_header(string text)
    {
        var read = Read(text);

        Assert.Equal(["Markt, 01662 Meißen: 7", "Ring, 01662 Meißen/Cölln: 7a"], read.StreetLines);
        AssertAt(51.163286, 13.466848, read, "7");
    }

    [Theory]
    [InlineData("", "\n", "")]
    [InlineData("\u001E", "\n\u001E", "\n")]
    [InlineData("[", ",", "]")]
    [InlineData("{\"type\":\"FeatureCollection\",\"features\":[\n", ",\n", "],\"name\":\"x\"}")]
    public void Features_in_any_wrapping(string before, string between, string after)
    {
        var read = Read(before + LayoutSamples.Features.ReplaceLineEndings(between) + after);

        Assert.Equal(["Markt, 06385 Aken: 7 9"], read.StreetLines);
        AssertAt(51.85, 12.0404, read, "9");
        Assert.Contains("Skipped rows without a position: 1.", read.Notes);
    }

    [Fact]
    public void A_key_that_first_appears_late_is_read()
    {
        var rows = Enumerable.Range(1, 300).Select(number =>
            $$"""{"street":"Markt","number":{{number}},{{(number == 300 ? "\"suffix\":\"a\"," : "")}}"lat":50,"lon":8}""");

        Assert.Contains(Read(string.Join('\n', rows)).Houses, house => house.Number == "300a");
    }

    [Fact]
    public void A_layout_gives_its_country_only_to_rows_that_lie_there() =>
        Assert.Equal(["Annecy: , , "], Read(LayoutSamples.Bal.Replace(";45.9", ";53.5", StringComparison.Ordinal)).Territories);

    public void Dispose() => _folder.Dispose();

    private static void AssertAt(double lat, double lon, ReadReference read, string number)
    {
        var house = read.Houses.Single(house => house.Number == number);
        Assert.InRange(double.Hypot(house.Lat - lat, house.Lon - lon), 0, 0.00002);
    }

    /// <summary>No column of a known layout may be reported as unread.</summary>
    private ReadReference Read(string text)
    {
        var read = new ReadReference(_folder.Write("download.txt", text));
        Assert.DoesNotContain(read.Notes, note => note.StartsWith("Not read", StringComparison.Ordinal));
        return read;
    }
}
