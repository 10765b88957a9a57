using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Input;
using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class CsvInputTests
{
    internal const string Clean =
        "id,Straße,Hausnr.,PLZ,Ort\n1,Römerberg,23,60311,Frankfurt am Main\n2,\"Markt, Ost\",,04109,Leipzig\n";

    [Theory]
    [MemberData(nameof(SavedAs.Names), MemberType = typeof(SavedAs))]
    public void Every_way_of_saving_gives_the_same_addresses(string way) => Assert.Equal(
        ["Römerberg|23|60311|Frankfurt am Main", "Markt, Ost||04109|Leipzig"],
        new ReadAddresses(SavedAs.Apply(way, Clean)).Addresses);

    [Fact]
    public void Cells_are_kept_as_written_with_their_quotes_and_line_breaks()
    {
        var read = new ReadAddresses("note;street;town\r\n\"a\r\n\r\n\"\"b\"\";\"; Markt ;Ulm\r\n5\" disk;Ring;Bonn");

        Assert.Equal([["a\r\n\r\n\"b\";", " Markt ", "Ulm"], ["5\" disk", "Ring", "Bonn"]], read.Rows.Select(row => row.Cells));
        Assert.Equal(["Markt|||Ulm", "Ring|||Bonn"], read.Addresses);
    }

    [Fact]
    public void A_short_row_is_padded_and_a_long_one_is_kept_but_not_trusted()
    {
        var read = new ReadAddresses("street,town\nMarkt\nRing, Ost,Bonn\nRing,Bonn,,\n");

        Assert.Equal(["Markt|||", "fault", "Ring|||Bonn"], read.Addresses);
        Assert.Equal(["Ring", " Ost,Bonn"], read.Rows[1].Cells);
    }

    [Theory]
    [InlineData("street,town\nRing,Bonn\n\"Markt,Ulm\nRing,Bonn\n")]
    [InlineData("street,town\nRing,Bonn\n\"Markt,Ulm\n\"Ring\",Bonn\n")]
    public void A_quote_that_would_swallow_rows_is_refused(string text) =>
        AssertRefused("list.csv, line 3: a quote opens a field", () => new ReadAddresses(text));

    [Theory]
    [InlineData("list.txt", "Markt 1, Ulm\r\n\r\nRing 2, 53111 Bonn")]
    [InlineData("list.txt", "Markt 1, Ulm\rRing 2, 53111 Bonn\r")]
    [InlineData("standard input", "Markt 1, Ulm\nRing 2, 53111 Bonn\n")]
    [InlineData("list.csv", "Adresse\nMarkt 1, Ulm\nRing 2, 53111 Bonn\n")]
    [InlineData("list.csv", "address\n\"Markt 1, Ulm\"\n\"Ring 2, 53111 Bonn\"\n")]
    [InlineData("list.csv", "Billing Address\n\"Markt 1, Ulm\"\n\"Ring 2, 53111 Bonn\"\n")]
    [InlineData("standard input", "Venue address\nMarkt 1, Ulm\nRing 2, 53111 Bonn\n")]
    [InlineData("list.csv", "\"Markt 1, Ulm\"\n\"Ring 2, 53111 Bonn\"\n")]
    public void One_address_a_line_keeps_its_commas_and_its_first_line(string name, string text) =>
        Assert.Equal(["text: Markt 1, Ulm", "text: Ring 2, 53111 Bonn"], new ReadAddresses(text, name).Addresses);

    [Fact]
    public void A_table_without_a_header_needs_the_flag_and_then_loses_no_row()
    {
        const string Text = "Markt;1;Ulm\nRing;2;Bonn\n";
        var headless = new AddressFileShape { HasHeader = false };

        AssertRefused("--no-header", () => new ReadAddresses(Text));
        Assert.Equal(["text: Markt 1 Ulm", "text: Ring 2 Bonn"], new ReadAddresses(Text, shape: headless).Addresses);
        Assert.Equal(
            ["Markt|||Ulm", "Ring|||Bonn"],
            new ReadAddresses(Text, options: Columns("street=1", "town=3"), shape: headless).Addresses);
    }

    [Fact]
    public void A_position_in_a_flag_is_no_header()
    {
        var read = new ReadAddresses("Kunde,Wohin\n1,Markt 1 Ulm\n2,\n3,Ring 2 Bonn\n", options: Columns("text=2"));

        Assert.Equal(["text: Markt 1 Ulm", "|||", "text: Ring 2 Bonn"], read.Addresses);
        Assert.Contains("pass --no-header", new ReadAddresses("1,Markt 1 Ulm\n2,Ring 2", options: Columns("text=2")).Notes);
    }

    [Theory]
    [InlineData("Home Street, Edinburgh")]
    [InlineData("Main Street, Kansas City")]
    [InlineData("Hauptstraße 1, Ulm")]
    [InlineData("Hauptstraße")]
    [InlineData("Poststraße 2")]
    [InlineData("Via Roma, Roma")]
    [InlineData("Rue de Lyon, Ville de Lyon")]
    [InlineData("State Street, Canton")]
    [InlineData("Grande Rue, La Ville")]
    public void A_first_line_with_words_of_a_header_is_an_address(string line) =>
        Assert.Equal($"text: {line}", new ReadAddresses($"{line}\nRing 2, Bonn\n", "list.txt").Addresses[0]);

    /// <summary>"Rue" is a word for a column, and a town too.</summary>
    [Theory]
    [InlineData("Place du Marché, Rue")]
    [InlineData("Place du Marché 3, 80120, Rue")]
    public void A_line_of_a_list_is_not_taken_for_a_header_below_a_title(string line) =>
        Assert.Equal(4, new ReadAddresses($"Markt 1, Ulm\nRing 2, Bonn\n{line}\nAllee 4, Kiel\n", "list.txt").Rows.Count);

    [Theory]
    [InlineData("Kunden\nExportiert:;1.3.2024\nName;Adresse\nMeier;Markt 1")]
    [InlineData("Stand;März\nName;Adresse;Telefon\nMeier;Markt 1;")]
    [InlineData("Kunden\nUmsatz 2023;Adresse\n5;Markt 1")]
    public void One_known_word_is_enough_for_a_header_below_a_title(string text) =>
        Assert.Equal(["text: Markt 1"], new ReadAddresses(text).Addresses);

    [Fact]
    public void The_first_accent_may_come_long_after_the_start()
    {
        var text = "street,town\n" + string.Concat(Enumerable.Repeat("Markt,Ulm\n", 20_000)) + "Große Straße,Köln\n";

        var read = new ReadAddresses(Encodings.Windows1252.GetBytes(text));

        Assert.Equal((20_001, "Große Straße|||Köln"), (read.Rows.Count, read.Addresses[^1]));
        Assert.Contains("read as Windows-1252", read.Notes);
    }

    [Theory]
    [InlineData("cp850", "Mühlweg,Köln")]
    [InlineData("macintosh", "Mühlweg,Köln")]
    [InlineData("windows-1250", "Długa,Wrocław")]
    [InlineData("windows-1251", "Тверская,Москва")]
    public void Another_code_page_is_not_misread_and_can_be_named(string name, string row)
    {
        var encoding = Encodings.Named(name);
        var bytes = encoding.GetBytes($"street,town\nMarkt,Ulm\n{row}\n");

        AssertRefused("line 3: the text is neither UTF-8 nor", () => new ReadAddresses(bytes));
        Assert.Equal(row.Split(','), new ReadAddresses(bytes, options: new() { Encoding = encoding }).Rows[1].Cells);
    }

    [Fact]
    public void Two_encodings_in_one_file_are_refused_with_the_line() => AssertRefused(
        "line 4: the text is not valid UTF-8",
        () => new ReadAddresses([.. SavedAs.Utf8(Clean), .. Encodings.Windows1252.GetBytes("3,Ring,1,50667,Köln\n")]));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("%PDF-1.7", "is a PDF document")]
    [InlineData("<?xml version=\"1.0\"?><osm/>", "is XML")]
    [InlineData("\n<HTML><body><table><tr><td>street", "is an HTML page")]
    [InlineData("BZh91AY&SY", "is compressed, and not with one gzip")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008", "is not a text file")]
    public void What_is_no_address_file_is_refused_as_what_it_is(string text, string cause) =>
        AssertRefused(cause, () => new ReadAddresses(text));

    [Fact]
    public void A_gzip_file_that_is_cut_anywhere_is_refused()
    {
        var packed = SavedAs.Gzip(SavedAs.Utf8(Clean));

        Assert.All(
            Enumerable.Range(2, packed.Length - 2),
            length => AssertRefused("damaged or incomplete gzip", () => new ReadAddresses(packed[..length])));
    }
}
