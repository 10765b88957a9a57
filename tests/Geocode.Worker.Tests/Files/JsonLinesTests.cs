using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class JsonLinesTests
{
    internal const string Clean = """
        {"id":1,"street":"Römerberg","number":23,"town":"Frankfurt am Main","tags":["a",{"b":null}]}
        {"id":2,"address":{"street":"Marienplatz","postcode":"80331"}}
        "Oranienstraße 25, Berlin"
        """;

    [Fact]
    public void Objects_nested_addresses_and_strings_are_read_and_a_late_key_is_a_column()
    {
        var read = new ReadAddresses(Clean, "standard input");

        Assert.Equal(
            ["Römerberg|23||Frankfurt am Main", "Marienplatz||80331|", "text: Oranienstraße 25, Berlin"], read.Addresses);
        Assert.Equal(["id", "street", "number", "town", "tags", "postcode", "text"], read.Header);
    }

    [Theory]
    [InlineData("""{"street":"Markt","to""")]
    [InlineData("""{"street":"Markt","street":"Ring"}""")]
    [InlineData("""{"street":"Mar\ud800kt"}""")]
    [InlineData("""{"street":"Markt","notes":[["\udc00"]]}""")]
    [InlineData("[1]")]
    public void A_broken_line_is_kept_and_spares_its_neighbours(string line)
    {
        var read = new ReadAddresses($"{line}\n{{\"street\":\"Ring\"}}", "list.jsonl");

        Assert.Equal(["fault", "Ring|||"], read.Addresses);
        Assert.Equal(line, read.Rows[0].Cells[Array.IndexOf(read.Header, "unread_line")]);
    }

    [Fact]
    public void Text_in_braces_is_refused_with_a_remedy() =>
        AssertRefused("has no line that is a JSON object", () => new ReadAddresses("{street}", "list.json"));
}
