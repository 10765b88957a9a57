using Geocode.Worker.Files.Output;
using static Geocode.Worker.Tests.Files.ReadAddresses;

namespace Geocode.Worker.Tests.Files;

public sealed class JsonDocumentTests
{
    internal const string Features = """
        {"type": "FeatureCollection", "bbox": [1, 2, 3, 4], "features": [
          {"type": "Feature", "id": 7, "properties": {"addr:street": "Markt", "addr:city": "Ulm"},
           "geometry": {"type": "Point", "coordinates": [9.9, 48.4]}},
          {"type": "Feature", "properties": {"addr:street": "Ring", "addr:city": "Bonn"}, "geometry": null}]}
        """;

    internal const string Orders = """
        {"links": [{"rel": "next"}], "result": {"orders": [
          {"id": 1, "email": "a@b", "shippingAddress": {"street": ["Markt", ""], "city": {"name": "Ulm"}}},
          {"id": 2, "shippingAddress": {"street": ["Ring"], "city": {"name": "Bonn"}}}
        ]}, "total": 2}
        """;

    [Theory]
    [InlineData("""[{"street":"Markt","town":"Ulm"},{"street":"Ring","town":"Bonn"},]""")]
    [InlineData("[{\"street\":\"Markt\",\"town\":\"Ulm\"}]\n[{\"street\":\"Ring\",\"town\":\"Bonn\"}]")]
    [InlineData("{\n \"street\": \"Markt\",\r\n \"town\": \"Ulm\"\n}\n{\n \"street\": \"Ring\", \"town\": \"Bonn\"\n}\n")]
    [InlineData("""{"data":[{"street":"Markt","town":"Ulm"},{"street":"Ring","town":"Bonn"}],"next":null}""")]
    [InlineData("""[{"a":{"b":{"street":"Markt","city":"Ulm"}}},{"a":{"b":{"street":"Ring","city":"Bonn"}}}]""")]
    [InlineData("{\"addresses\":[{\"street\":\"Markt\",\"city\":\"Ulm\"}]}\n"
        + "{\"addresses\":[{\"street\":\"Ring\",\"city\":\"Bonn\"}]}")]
    [InlineData("\u001E{\"type\":\"Feature\",\"properties\":{\"street\":\"Markt\",\"city\":\"Ulm\"}}\n"
        + "\u001E{\"type\":\"Feature\",\"properties\":{\"street\":\"Ring\",\"city\":\"Bonn\"}}\n")]
    [InlineData("""
        {"type":"Faeture","properties":{"street":"Markt","city":"Ulm"},"geometry":null}
        {"type":"Feature","properties":{"street":"Ring","city":"Bonn"},"geometry":null}
        """)]
    [InlineData(Features)]
    [InlineData(Orders)]
    public void The_rows_are_found_in_any_wrapping(string text) =>
        Assert.Equal(["Markt|||Ulm", "Ring|||Bonn"], new ReadAddresses(text, "standard input").Addresses);

    [Fact]
    public void One_object_with_an_address_of_its_own_is_one_row() => Assert.Equal(
        ["Markt|||Ulm"],
        new ReadAddresses("""{"street":"Markt","city":"Ulm","earlier":[{"street":"Ring","city":"Bonn"}]}""").Addresses);

    [Fact]
    public void What_stands_around_the_rows_is_reported_and_what_is_in_them_is_kept()
    {
        Assert.Contains("the elements of \"orders\"", new ReadAddresses(Orders).Notes);
        Assert.Contains(
            """ "feature_id":7,"feature_geometry":{"type":"Point","coordinates":[9.9,48.4]},"geo_status" """.Trim(),
            SampleResolver.Resolve(Features, OutputFormat.Jsonl));
    }

    [Fact]
    public void Two_nested_addresses_are_two_sets()
    {
        const string Text = """[{"billing":{"address_1":"Markt","city":"Ulm"},"shipping":{"address_1":"Ring","city":"Bonn"}}]""";

        AssertRefused("several addresses", () => new ReadAddresses(Text));
        Assert.Equal(["Ring|||Bonn"], new ReadAddresses(Text, options: new() { AddressSet = "shipping" }).Addresses);
    }

    [Fact]
    public void A_flag_names_a_nested_member_by_its_path() => Assert.Equal(
        ["Długa|||"],
        new ReadAddresses("""[{"a":{"dostawa":{"ulica":"Długa"}}}]""", options: Columns("street=a.dostawa.ulica")).Addresses);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rows_that_straddle_blocks_are_whole(bool isWrapped)
    {
        var random = new Random(1);
        string[] streets =
            [.. Enumerable.Range(0, 300).Select(i => $"{i}🏠{new string('ß', random.Next(i == 99 ? 90_000 : 900))}")];
        var array = $"[{string.Join(",\n", streets.Select(street => $"{{\"street\":\"{street}\"}}"))}]";

        var read = new ReadAddresses(isWrapped ? $"{{\"rows\":{array},\"more\":[\"Ring\"]}}" : array);

        Assert.Equal(streets, read.Rows.Select(row => row.Cells[0]));
    }

    [Fact]
    public void A_document_that_is_cut_anywhere_is_refused() => Assert.All(
        Enumerable.Range(2, Features.Length - 2),
        length => Assert.Throws<UserErrorException>(() => new ReadAddresses(Features[..length], "list.geojson")));

    [Fact]
    public void A_fault_is_named_by_its_line() =>
        AssertRefused("line 3: the JSON", () => new ReadAddresses("[\n{\"street\":\"Markt\"},\n{\"street\" \"Ring\"}]"));

    [Theory]
    [InlineData("// orders\n[{\"street\":\"Markt\"}]")]
    [InlineData("```json\n{\n \"street\":\"Markt\"}\n```")]
    public void JSON_behind_other_text_is_not_resolved_line_by_line(string text) =>
        AssertRefused("line 1: the JSON", () => new ReadAddresses(text));

    [Fact]
    public void A_row_past_the_limit_is_refused() =>
        AssertRefused("longer than the limit", () => new ReadAddresses($"[{{\"street\":\"{new string('a', 3 << 20)}\"}}]"));

    [Theory]
    [InlineData("[]")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""")]
    public void An_empty_list_has_no_rows(string text) => Assert.Empty(new ReadAddresses(text).Rows);
}
