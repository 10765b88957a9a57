using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class WorkbookTests
{
    internal static readonly object?[][] Customers =
    [
        ["Kundenliste"],
        [],
        ["Straße", "Hausnr.", "PLZ", "Ort", "seit", "Umsatz", "Konto"],
        ["Markt", 1, new Xlsx.Padded(4109), "Leipzig", new DateTime(2024, 2, 1), 1234.5, 123456789012345],
        [],
        [new Xlsx.Formula("X1&Y1", "Große Straße"), "12a", null, "Köln"],
    ];

    private static readonly object?[][] Suppliers = [["street", "town"], ["Ring", "Bonn"]];

    [Fact]
    public void Cells_are_read_as_they_are_shown()
    {
        var read = new ReadAddresses(new Xlsx().Sheet("Kunden", Customers).ToBytes(), "any name");

        Assert.Equal(["Markt|1|04109|Leipzig", "Große Straße|12a||Köln"], read.Addresses);
        Assert.Equal(["2024-02-01", "1234.5", "123456789012345"], read.Rows[0].Cells[4..]);
        Assert.Contains("title: 1 row", read.Notes);
    }

    [Fact]
    public void The_only_visible_sheet_with_addresses_is_taken()
    {
        var book = new Xlsx().Sheet("Notes", [["Please read"]]).Sheet("Old", Customers, isHidden: true).Sheet("Empty", [])
            .Sheet("Now", Suppliers);

        Assert.Equal(["Ring|||Bonn"], new ReadAddresses(book.ToBytes()).Addresses);
    }

    [Fact]
    public void Of_two_sheets_with_addresses_one_must_be_named()
    {
        var book = new Xlsx().Sheet("Kunden", Customers).Sheet("Lieferanten", Suppliers).ToBytes();

        AssertRefused("--sheet one of \"Kunden\", \"Lieferanten\"", () => new ReadAddresses(book));
        AssertRefused("has no sheet \"3\"", () => new ReadAddresses(book, shape: new() { Sheet = "3" }));
        Assert.Equal(["Ring|||Bonn"], new ReadAddresses(book, shape: new() { Sheet = "lieferanten" }).Addresses);
        Assert.Equal(["Ring|||Bonn"], new ReadAddresses(book, shape: new() { Sheet = "2" }).Addresses);
    }

    [Fact]
    public void A_remark_beside_the_table_is_kept_however_far_down_it_stands()
    {
        object?[][] rows = [Suppliers[0], .. Enumerable.Repeat(Suppliers[1], 200), ["Markt", "Ulm", null, "call first"]];

        var read = new ReadAddresses(new Xlsx().Sheet("A", rows).ToBytes());

        Assert.Equal("Markt|||Ulm", read.Addresses[^1]);
        Assert.Equal(["Markt", "Ulm", "", "call first"], read.Rows[^1].Cells);
    }

    [Fact]
    public void A_sheet_without_a_header_is_read_by_position()
    {
        var book = new Xlsx().Sheet("A", Suppliers[1..]).ToBytes();

        Assert.Equal(["text: Ring Bonn"], new ReadAddresses(book, shape: new() { HasHeader = false }).Addresses);
    }

    [Fact]
    public void What_is_no_workbook_is_refused_with_its_cause()
    {
        var book = new Xlsx().Sheet("A", Suppliers).ToBytes();

        AssertRefused("is not a readable Excel workbook", () => new ReadAddresses(book[..^40]));
        AssertRefused("is a zip archive but no Excel workbook", () => new ReadAddresses(Xlsx.Zip([("a.csv", [65])])));
        AssertRefused("is empty", () => new ReadAddresses(new Xlsx().Sheet("A", []).ToBytes()));
    }
}
