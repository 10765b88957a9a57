using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class AddressSetTests
{
    private const string TwoSets = "Rechnungsstraße;Rechnungsort;Ship To Street;Ship To City\n";

    [Theory]
    [InlineData("Address;Address 2;Zip;City;State;Country")]
    [InlineData("Street 1;Street 2;Zip/Postal Code;Town/City;State/Province;Country/Region")]
    [InlineData("BillingStreet;BillingStreet2;BillingPostalCode;BillingCity;BillingState;BillingCountry")]
    [InlineData("billing_address_1;billing_address_2;billing_postcode;billing_city;billing_state;billing_country")]
    [InlineData("shippingaddress1;shippingaddress2;shippingzip;shippingcity;shippingprovince;shippingcountry")]
    [InlineData("Address 1 - Street;Address 1 - Extended Address;Address 1 - Postal Code;Address 1 - City;Address 1 - Region;"
        + "Address 1 - Country")]
    [InlineData("address1_line1;address1_line2;address1_postalcode;address1_city;address1_stateorprovince;address1_country")]
    [InlineData("Address 1: Street 1;Address 1: Street 2;Address 1: ZIP/Postal Code;Address 1: City;Address 1: State/Province;"
        + "Address 1: Country/Region")]
    [InlineData("Shipping Address Line1;Shipping Address Line2;Shipping Address Postal Code;Shipping Address City;"
        + "Shipping Address State;Shipping Address Country")]
    [InlineData("ship-address-1;ship-address-2;ship-postal-code;ship-city;ship-state;ship-country")]
    [InlineData("Address 1 (Billing);Address 2 (Billing);Postcode (Billing);City (Billing);State Code (Billing);"
        + "Country Code (Billing)")]
    [InlineData("Billing Street;Billing Street 2;Billing Code;Billing City;Billing State;Billing Country")]
    [InlineData("First Line Mailing Address;Second Line Mailing Address;Mailing Address Zip;Mailing Town / Suburb;Mailing State;"
        + "Mailing Country")]
    [InlineData("CUST_ADDR1;CUST_ADDR2;CUST_ZIP;CUST_CITY;CUST_STATE;CUST_COUNTRY")]
    [InlineData("Property Address;Address Line 2;ZIP;City;County;Country")]
    [InlineData("Rechnungsadresse Straße;Rechnungsadresse Zusatz;Rechnungsadresse PLZ;Rechnungsadresse Ort;"
        + "Rechnungsadresse Bundesland;Rechnungsadresse Land")]
    [InlineData("Lieferstraße;Lieferadresszusatz;Liefer-PLZ;Lieferort;Lieferbundesland;Lieferland")]
    [InlineData("Baustellenstraße;Baustellenzusatz;BaustellenPLZ;Baustellenort;Baustellenregion;Baustellenland")]
    [InlineData("Straße geschäftlich;Straße geschäftlich 2;Postleitzahl geschäftlich;Ort geschäftlich;Region geschäftlich;"
        + "Land/Region geschäftlich")]
    [InlineData("Adresse de livraison;Complément d'adresse de livraison;Code postal de livraison;Ville de livraison;"
        + "Région de livraison;Pays de livraison")]
    [InlineData("Factuuradres;Factuuradres 2;Factuurpostcode;Factuurplaats;Factuurprovincie;Factuurland")]
    [InlineData("Indirizzo;Indirizzo 2;CAP;Città;Provincia;Stato")]
    [InlineData("Dirección de envío;Dirección 2 de envío;CP de envío;Ciudad de envío;Provincia de envío;País de envío")]
    public void A_header_is_read_as_words(string header) => Assert.Equal(
        ["Markt 1||89073|Ulm street2=2. OG region=BW country=DE"],
        new ReadAddresses($"Order Number;E-Mail Address;{header}\n7;a@b;Markt 1;2. OG;89073;Ulm;BW;DE", "list").Addresses);

    [Theory]
    [InlineData("Straße;Hausnummer;Zusatz;Ort\nMarkt;7;a;Ulm", "Markt|7 a||Ulm")]
    [InlineData("Name;Suffix;Street;House No;City\nA;Jr.;Markt;7;Ulm", "Markt|7||Ulm")]
    [InlineData("Adres;Toevoeging;Plaats\nDam 1;a;Edam", "Dam 1 a|||Edam")]
    [InlineData("Street Number;Street Name;Street Type;City\n7;Mill;Rd;Ely", "Mill Rd|7||Ely")]
    [InlineData("Addr1;Addr2;Addr3;Postcode\nFlat 2;7 Mill Rd;Ely;CB7 4AA", "text: Flat 2, 7 Mill Rd, Ely postcode=CB7 4AA")]
    [InlineData("Address,\"City, State, Zip\"\n7 Mill Rd,\"Ely, NV 89301\"", "7 Mill Rd|||Ely, NV 89301")]
    [InlineData("Straße, Nr.;PLZ, Ort\nMarkt 7;89073 Ulm", "Markt 7|||89073 Ulm")]
    [InlineData("Straße;Ort;Land\nMarkt;Ulm;Bayern", "Markt|||Ulm region=Bayern")]
    [InlineData("Street;City;Country code\nMarkt;Ulm;+49", "Markt|||Ulm")]
    [InlineData("Street;City;Region;State\nMarkt;Ulm;EMEA;BW", "Markt|||Ulm region=BW")]
    [InlineData("Customer Street;Customer Number;Customer City\nMarkt;12;Ulm", "Markt|||Ulm")]
    [InlineData("Client Code;Client Street;Client City\n10442;Markt;Ulm", "Markt|||Ulm")]
    [InlineData("Shipping Street;Shipping Number;Shipping City\nMarkt;12;Ulm", "Markt|12||Ulm")]
    [InlineData("Street;Address2;City\nMarkt 1, Top 2;Top 2;Ulm", "Markt 1, Top 2|||Ulm")]
    [InlineData("Street 1;City 1;Street 2;City 2\n;;Ring;Bonn", "Ring|||Bonn")]
    [InlineData("Site Address;City;Mailing Address;Mailing City\nMarkt;Ulm;;", "Markt|||Ulm")]
    [InlineData("Street;City;Billing Street;Billing City;Billing Zip\nMarkt;Ulm;Ring;Bonn;53111", "Markt|||Ulm")]
    [InlineData("Street;City;Zip;Billing Street;Billing City\n;;89073;Ring;Bonn", "Ring|||Bonn")]
    [InlineData(TwoSets + ";;Ring;Bonn", "Ring|||Bonn")]
    public void Neighbours_and_values_settle_what_a_column_is(string text, string address) =>
        Assert.Equal([address], new ReadAddresses(text).Addresses);

    [Theory]
    [InlineData("Rechnungsadresse", "Markt|||Ulm")]
    [InlineData("rechnung", "Markt|||Ulm")]
    [InlineData("Ship To", "Ring|||Bonn")]
    public void Of_two_filled_sets_the_user_chooses(string set, string address)
    {
        const string Text = TwoSets + "Markt;Ulm;Ring;Bonn";

        AssertRefused("rechnung (\"Rechnungsstraße\"), ship (\"Ship To Street\")", () => new ReadAddresses(Text));
        AssertRefused("Give --address one of rechnung", () => new ReadAddresses(Text, options: new() { AddressSet = "home" }));
        Assert.Equal([address], new ReadAddresses(Text, options: new() { AddressSet = set }).Addresses);
    }

    [Fact]
    public void A_flag_for_the_street_chooses_its_set() => Assert.Equal(
        ["Ring|||Bonn"], new ReadAddresses(TwoSets + "Markt;Ulm;Ring;Bonn", options: Columns("street=3")).Addresses);

    [Fact]
    public void A_filled_column_that_looks_like_a_part_and_is_not_read_is_named()
    {
        var rows = string.Concat(Enumerable.Repeat("7;Markt;Ulm;;;;\n", 100)) + "8;Ring;Ulm;Lehr;Bonn;;Allee\n";

        var read = new ReadAddresses($"Order Number;Street;City;Ortsteil;Birth City;Apt;Home Street\n{rows}");

        Assert.Contains("part of an address: \"Ortsteil\", \"Birth City\", \"Home Street\". To use", read.Notes);
        Assert.DoesNotContain("Not read", new ReadAddresses(SampleResolver.Resolve(CsvInputTests.Clean)).Notes);
    }

    [Fact]
    public void An_error_shows_the_likely_columns_of_a_long_header()
    {
        var header = string.Concat(Enumerable.Range(1, 30).Select(i => $"f{i};")) + "Ort;Strt;Wohin\n";

        AssertRefused("its header has \"Strt\", \"Ort\", \"f1\"", () => new ReadAddresses(header));
        AssertRefused("its header has \"Wohin\"", () => new ReadAddresses(header, options: Columns("street=Wohinn")));
    }
}
