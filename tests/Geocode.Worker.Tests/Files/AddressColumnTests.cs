using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class AddressColumnTests
{
    [Theory]
    [InlineData("street;number;postcode;town")]
    [InlineData("Street Name;House_No;ZIP Code;CITY")]
    [InlineData("Address;House number;Postal code;Town")]
    [InlineData("Straße;Hausnr.;PLZ;Ort")]
    [InlineData("STRASSE; Haus-Nr ;Postleitzahl;Wohnort")]
    [InlineData("Str.;Nr.;Plz;Stadt")]
    [InlineData("Rue;N°;Code postal;Ville")]
    [InlineData("Voie;Numéro;CP;Commune")]
    [InlineData("Straatnaam;Huisnummer;Postcode;Woonplaats")]
    [InlineData("Via;Civico;CAP;Comune")]
    [InlineData("Calle;Número;Código postal;Población")]
    public void Headers_are_known_in_six_languages(string header) =>
        Assert.Equal(["Markt|1|89073|Ulm"], new ReadAddresses($"{header}\nMarkt;1;89073;Ulm").Addresses);

    [Theory]
    [InlineData("Name;Anschrift\nMeier;Markt 1, Ulm", "text: Markt 1, Ulm")]
    [InlineData("Anschrift;PLZ Ort\nMarkt 1;89073 Ulm", "Markt 1|||89073 Ulm")]
    [InlineData("Straat;Huisnr;Toevoeging;Plaats\nDam;1;a;Edam", "Dam|1 a||Edam")]
    [InlineData("Text;Straße;Ort\ncall first;Markt;Ulm", "Markt|||Ulm")]
    [InlineData("Straße;Gemeinde;Ort\nMarkt;Ulm;Lehr", "Markt|||Lehr")]
    [InlineData("Ort\nUlm", "|||Ulm")]
    public void A_column_means_what_its_neighbours_suggest(string text, string address) =>
        Assert.Equal([address], new ReadAddresses(text).Addresses);

    [Theory]
    [InlineData("23.0;60311.0", "23|60311")]
    [InlineData("23,00;4.275,00", "23|4275")]
    [InlineData("2.300000e+01;6,0311E+04", "23|60311")]
    [InlineData("20.0;60,000", "20|60000")]
    [InlineData("1;60 311", "1|60311")]
    [InlineData("1;'04109", "1|04109")]
    [InlineData("1;=\"04109\"", "1|04109")]
    [InlineData("12.1;6.03E+04", "12.1|6.03E+04")]
    [InlineData("2,000;114 55", "2,000|114 55")]
    public void A_number_format_is_undone_where_no_digit_is_in_doubt(string cells, string read) =>
        Assert.Equal([$"Markt|{read}|"], new ReadAddresses($"street;number;zip\nMarkt;{cells}").Addresses);

    [Theory]
    [InlineData("Jan 45")]
    [InlineData("03. Mai")]
    [InlineData("5-Mar")]
    [InlineData("déc.-14")]
    [InlineData("3-mrt-26")]
    [InlineData("19.03.2026")]
    [InlineData("3/19/2026")]
    [InlineData("2026-03-19 00:00:00")]
    public void A_house_number_that_became_a_date_is_left_out_and_reported(string cell)
    {
        var read = new ReadAddresses($"street;number;town\nMarkt;{cell};Ulm");

        Assert.Equal(["Markt|||Ulm"], read.Addresses);
        Assert.Contains("turned into dates were not used: 1.", read.Notes);
    }

    [Theory]
    [InlineData("12-14")]
    [InlineData("3/19/20")]
    [InlineData("12 bis")]
    [InlineData("7 Top 12")]
    [InlineData("2010-2012")]
    public void A_house_number_of_several_parts_is_no_date(string cell) =>
        Assert.Equal([$"Markt|{cell}||Ulm"], new ReadAddresses($"street;number;town\nMarkt;{cell};Ulm").Addresses);

    [Theory]
    [InlineData("Nr.;Name;Straße;Ort\n7;Meier;Markt;Ulm", "Markt|||Ulm")]
    [InlineData("Nr.;Straße;Ort\n1;Markt;Ulm\n2;Ring;Ulm\n3;Allee;Ulm", "Markt|||Ulm")]
    [InlineData("N°;Rue;Ville\n12;Rue Haute;Metz\n3;Rue Basse;Metz", "Rue Haute|12||Metz")]
    public void A_running_number_is_no_house_number(string text, string first) =>
        Assert.Equal(first, new ReadAddresses(text).Addresses[0]);

    [Theory]
    [InlineData("Nr.;Straße;Ort\n10442;Markt;Ulm\n20117;Ring;Ulm", "may hold house numbers or some other number")]
    [InlineData("Straße;Ort;Stadt\nMarkt;Lehr;Ulm", "the columns 2 (\"Ort\") and 3 (\"Stadt\") could both be the town")]
    [InlineData("Adresse;Anschrift\na;b", "could both be the address")]
    [InlineData("Kunde;Wohin;Ort\nMeier;Markt;Ulm", "has no street or address column; its header has \"Kunde\"")]
    public void What_could_be_read_in_two_ways_is_refused(string text, string cause) =>
        AssertRefused(cause, () => new ReadAddresses(text));

    [Theory]
    [InlineData("street=b", "B|N||O")]
    [InlineData("street=2 street=A town=1", "B A|N||A")]
    [InlineData("street=a number= town=", "A|||")]
    public void Flags_name_join_and_drop_columns(string flags, string address) => Assert.Equal(
        [address], new ReadAddresses("a,b,Hausnr.,Ort\nA,B,N,O", options: Columns(flags.Split(' '))).Addresses);

    [Fact]
    public void A_flag_for_a_column_that_is_not_there_lists_those_that_are() => AssertRefused(
        "has no column \"Weg\"; its header has \"a\", \"Ort\"",
        () => new ReadAddresses("a,Ort\nMarkt,Ulm", options: Columns("street=Weg")));
}
