using Geocode.Worker.Tests.Files;

namespace Geocode.Worker.Tests.Reference;

public sealed class ReferenceFolderTests : IDisposable
{
    internal static readonly Dictionary<string, string> Tables = new()
    {
        ["towns"] = "id,name,alt_names,city_id,lat,lon\n2,Süd,,1,50.91,6.95\n1,Köln,Cologne|Keulen,,50.94,-6.96\n",
        ["streets"] = "id,town_id,name,alt_names,postcode,lat,lon\n9000000000,2,\"Große Straße, Ost\",,05667,50.92,6.951\n",
        ["addresses"] = "street_id,number,lat,lon\n9000000000,12a,50.921,6.9511\n9000000000,14-16,50.922,6.9512\n",
    };

    private readonly ScratchFolder _folder = new();

    public ReferenceFolderTests()
    {
        foreach (var (table, text) in Tables)
        {
            _folder.Write($"{table}.csv", text);
        }
    }

    [Fact]
    public void Every_value_is_read()
    {
        var read = Read();

        Assert.Equal(["Große Straße, Ost, 05667 Köln/Süd: 12a 14-16"], read.StreetLines);
        Assert.Equal(["Cologne", "Keulen"], read.Towns[1].AltNames);
        Assert.Equal((50.94, -6.96), (read.Towns[1].Lat, read.Towns[1].Lon));
        Assert.Equal(new(9_000_000_000, "12a", 50.921, 6.9511), read.Houses[0]);
    }

    [Theory]
    [MemberData(nameof(SavedAs.Names), MemberType = typeof(SavedAs))]
    public void Every_way_of_saving_gives_the_same_rows(string way)
    {
        var expected = Read().Rows;
        foreach (var (table, text) in Tables)
        {
            _folder.Write($"{table}.csv", SavedAs.Apply(way, text));
        }

        Assert.Equal(expected, Read().Rows);
    }

    [Theory]
    [InlineData("Straßen-ID;Hausnr.;Breitengrad;Längengrad")]
    [InlineData("ID rue;Numéro;Latitude;Longitude")]
    [InlineData("Straat-id;Huisnummer;Breedtegraad;Lengtegraad")]
    public void Headers_may_be_in_another_language(string header)
    {
        _folder.Write("addresses.csv", $"{header}\n9000000000;1;50,5;6,5");

        Assert.Equal([new(9_000_000_000, "1", 50.5, 6.5)], Read().Houses);
    }

    [Fact]
    public void Numbers_and_postcodes_may_have_been_saved_as_quantities()
    {
        _folder.Write("streets.csv", "id,town_id,name,postcode,lat,lon\n7,1,Markt,50667.0,50,7");
        _folder.Write("addresses.csv", "street_id,number,lat,lon\n7,12.0,50,7");

        Assert.Equal(["Markt, 50667 Köln: 12"], Read().StreetLines);
    }

    [Theory]
    [InlineData("NULL")]
    [InlineData(@"\N")]
    [InlineData("NA")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    public void What_a_program_writes_for_nothing_is_empty(string nothing)
    {
        _folder.Write("towns.csv", $"id,name,alt_names,city_id,lat,lon\n2,Nan,{nothing},{nothing},50,7");
        _folder.Write("streets.csv", $"id,town_id,name,postcode,lat,lon\n9000000000,2,Markt,{nothing},50,7");

        Assert.Equal([new(2, "Nan", 50, 7)], Read().Towns);
        Assert.Null(Read().Streets[0].Postcode);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{Cologne,Keulen}", "Cologne", "Keulen")]
    [InlineData("""{"Köln, Rhein",NULL,"\"Kölle\""}""", "Köln, Rhein", "\"Kölle\"")]
    public void Other_names_may_be_an_array_from_PostgreSQL(string cell, params string[] names)
    {
        _folder.Write("towns.csv", $"id,name,alt_names,lat,lon\n2,Köln,\"{cell.Replace("\"", "\"\"")}\",50,7");

        Assert.Equal(names, Read().Towns[0].AltNames);
    }

    [Fact]
    public void Flags_name_columns_and_optional_ones_may_be_absent()
    {
        File.Delete(_folder.PathOf("addresses.csv"));
        File.Delete(_folder.PathOf("streets.csv"));
        _folder.Write("Streets.CSV.gz", SavedAs.Gzip(SavedAs.Utf8("x,y,label,town_id,id\n6.5,50.5,Markt,1.0,7")));

        var read = new ReadReference(
            _folder.Path, new() { Columns = [("streets.lon", "x"), ("streets.lat", "2"), ("streets.name", "LABEL")] });

        Assert.Equal([new(7, 1, "Markt", 50.5, 6.5)], read.Streets);
        Assert.Empty(read.Houses);
    }

    [Theory]
    [InlineData("towns", "1,Bonn,,,50,7", "towns.csv, line 4: id \"1\" is a duplicate")]
    [InlineData("towns", "3,Bonn,,9,50,7", "line 4: city_id 9 is an unknown town")]
    [InlineData("towns", "3,Bonn,,2,50,7", "line 4: city_id 2 names a district")]
    [InlineData("towns", "3,,,,50,7", "line 4: name \"\" is empty")]
    [InlineData("towns", "3,Bo\0nn,,,50,7", "name \"Bo?nn\" contains a NUL")]
    [InlineData("towns", "3,Bonn,,,50,7,7,1", "line 4: the row has 8 cells and the header 6")]
    [InlineData("towns", "3,\"Bonn,,,50,7\n4,Hürth,,,50,7", "line 4: a quote opens a field")]
    [InlineData("streets", "1,5,Markt,,,50,7", "streets.csv, line 3: town_id \"5\" is an unknown town")]
    [InlineData("streets", "1,1,Markt,,,95,7", "line 3: lat \"95\" is not a latitude")]
    [InlineData("streets", "1,1,Markt,,,50,NaN", "line 3: lon \"NaN\" is not a longitude")]
    [InlineData("streets", "9E+09,1,Markt,,,50,7", "line 3: id \"9E+09\" is not a whole number")]
    [InlineData("addresses", "\n\n1,1,50,7", "addresses.csv, line 6: street_id \"1\" is an unknown street")]
    [InlineData("addresses", "9000000000,03. Mai,50,7", "line 4: number \"03. Mai\" is a date")]
    public void A_broken_row_is_refused_with_file_and_line(string table, string row, string cause)
    {
        _folder.Write($"{table}.csv", Tables[table] + row);

        Assert.Contains(cause, Assert.Throws<UserErrorException>(Read).Message);
    }

    [Theory]
    [InlineData("streets.csv", "", "is empty. It needs a header")]
    [InlineData("streets.csv", "id,town_id,name,lat,lon", "has a header and no rows")]
    [InlineData("streets.csv", "id,town_id,name,x,y", "has no column lat")]
    [InlineData("streets.tsv", "id", "exist. Remove one")]
    public void A_broken_table_is_refused(string name, string text, string cause)
    {
        _folder.Write(name, text);

        Assert.Contains(cause, Assert.Throws<UserErrorException>(Read).Message);
    }

    public void Dispose() => _folder.Dispose();

    private ReadReference Read() => new(_folder.Path);
}
