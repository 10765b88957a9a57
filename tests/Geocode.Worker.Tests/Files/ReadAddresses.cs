using Geocode.Contracts;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Addresses;

namespace Geocode.Worker.Tests.Files;

/// <summary>All that an address file gives: its header, its rows, and what was assumed about it.</summary>
internal sealed class ReadAddresses
{
    public ReadAddresses(string text, string name = "list.csv", ReadOptions? options = null, AddressFileShape? shape = null)
        : this(SavedAs.Utf8(text), name, options, shape)
    {
    }

    public ReadAddresses(byte[] bytes, string name = "list.csv", ReadOptions? options = null, AddressFileShape? shape = null)
    {
        using var file = new AddressFile(new(new MemoryStream(bytes), name), options ?? new(), shape ?? new());
        (Header, Rows) = ([.. file.Table.Header], [.. file.Table.Rows]);
        Addresses = [.. Rows.Select(row => row.Fault is null ? Show(file.Table.Address.Read(row.Cells)) : "fault")];
        Notes = string.Join(' ', file.Notes());
    }

    public string[] Header { get; }

    public List<AddressRow> Rows { get; }

    /// <summary>Each row as "street|number|postcode|town", as "text: ..." or as "fault"; other fields follow by name.</summary>
    public string[] Addresses { get; }

    public string Notes { get; }

    /// <summary>The options that <c>--column</c> flags give.</summary>
    public static ReadOptions Columns(params string[] flags) =>
        new() { Columns = [.. flags.Select(flag => flag.Split('=')).Select(parts => (parts[0], parts[1]))] };

    public static void AssertRefused(string cause, Func<object> read) =>
        Assert.Contains(cause, Assert.Throws<UserErrorException>(read).Message);

    private static string Show(Address address) =>
        (address.Text is { } text ? $"text: {text}" : $"{address.Street}|{address.Number}|{address.Postcode}|{address.Town}")
        + Show("postcode", address.Text is null ? null : address.Postcode)
        + Show("street2", address.Street2) + Show("region", address.Region) + Show("country", address.Country);

    private static string Show(string field, string? value) => value is null ? "" : $" {field}={value}";
}
