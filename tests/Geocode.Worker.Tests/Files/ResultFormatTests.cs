using System.Text.Json.Nodes;
using Geocode.Worker.Files.Output;
using static Geocode.Worker.Tests.Files.SampleResolver;

namespace Geocode.Worker.Tests.Files;

public sealed class ResultFormatTests
{
    private const string Added = "geo_status,geo_precision,geo_confidence,geo_lat,geo_lon,geo_street_id,"
        + "geo_street,geo_number,geo_postcode,geo_district,geo_city,geo_reason,geo_unit,geo_region,geo_country,"
        + "geo_place,geo_reason_code,geo_cross_street";

    private const string Address = "Römerberg 23 Frankfurt am Main";

    [Fact]
    public void Results_follow_the_columns_of_the_input() => Assert.Matches(
        $@"\Aid,text,{Added}\n7,{Address},matched,house,[0-9.]+,50\.1104,8\.6817,4001,"
        + @"Römerberg,23,60311,,Frankfurt am Main,.+\n\z",
        Resolve($"id,text\n7,{Address}"));

    [Fact]
    public void Thousands_of_rows_keep_their_order_in_every_format()
    {
        var ids = Enumerable.Range(0, 2000).Select(id => $"{id}").ToList();
        var text = "id,text\n" + string.Concat(ids.Select((id, i) => $"{id},{(i % 7 == 0 ? Address : "")}\n"));

        var features = JsonNode.Parse(Resolve(text, OutputFormat.GeoJson))!["features"]!.AsArray();

        Assert.Equal(ids, new ReadAddresses(Resolve(text)).Rows.Select(row => row.Cells[0]));
        Assert.Equal(ids, Objects(Resolve(text, OutputFormat.Jsonl)).Select(row => $"{row["id"]}"));
        Assert.Equal(ids, features.Select(feature => $"{feature!["properties"]!["id"]}"));
        Assert.Equal(ids.Select((_, i) => i % 7 == 0), features.Select(feature => feature!["geometry"] is not null));
    }

    [Fact]
    public void A_file_without_rows_gives_an_empty_document()
    {
        Assert.Equal($"id,text,{Added}\n", Resolve("id,text\n"));
        Assert.Equal("", Resolve("id,text\n", OutputFormat.Jsonl));
        Assert.Empty(JsonNode.Parse(Resolve("id,text\n", OutputFormat.GeoJson))!["features"]!.AsArray());
    }

    [Fact]
    public void GeoJSON_has_the_longitude_first() =>
        Assert.Contains("""{"type":"Point","coordinates":[8.6817,50.1104]}""", Resolve(Address, OutputFormat.GeoJson));

    [Fact]
    public void JSON_keeps_the_types_and_nesting_of_its_input()
    {
        var lines = Resolve(JsonLinesTests.Clean, OutputFormat.Jsonl).Split('\n');

        Assert.All(
            JsonLinesTests.Clean.Split('\n')[..2], (line, i) => Assert.StartsWith($"{line[..^1]},\"geo_status\"", lines[i]));
        Assert.Contains("\"geo_lat\":50.1104,\"geo_lon\":8.6817,\"geo_street_id\":4001,", lines[0]);
    }

    [Fact]
    public void Repeated_and_empty_headers_lose_no_value_in_JSON() =>
        Assert.StartsWith(
            """{"a":"1","a_2":"2","column_3":"3","input_geo_lat":"4","text":"x","geo_status":""",
            Resolve("a,a,,geo_lat,text\n1,2,3,4,x", OutputFormat.Jsonl));

    [Theory]
    [InlineData(CsvInputTests.Clean, false)]
    [InlineData(JsonLinesTests.Clean, true)]
    public void Resolving_a_result_again_replaces_its_results(string text, bool isJson)
    {
        var format = isJson ? OutputFormat.Jsonl : OutputFormat.Csv;
        var once = Resolve(text, format);

        Assert.Equal(once, Resolve(once, format));
    }

    [Fact]
    public void Our_GeoJSON_is_read_again()
    {
        var once = Resolve(CsvInputTests.Clean, OutputFormat.GeoJson);

        Assert.Equal(once, Resolve(once, OutputFormat.GeoJson));
    }

    [Fact]
    public void The_twelve_results_of_the_first_version_are_replaced_and_a_column_of_the_user_is_kept()
    {
        var twelve = string.Join(',', Added.Split(',')[..12]);

        Assert.StartsWith($"text,input_geo_region,{Added}\n", Resolve($"text,geo_region,{twelve}\nx,North"));
    }

    [Fact]
    public void A_row_that_cannot_be_read_has_a_reason_code() =>
        Assert.EndsWith(",row-unreadable,\n", Resolve("street,town\nRing, Ost,Bonn"));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("+49 69 1234", "'+49 69 1234")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" \t=A1", "' \t=A1")]
    [InlineData("-12.5", "-12.5")]
    [InlineData("-", "-")]
    public void A_formula_is_made_text_in_cells_and_headers_unless_verbatim(string cell, string written)
    {
        var text = $"text,=B1\nx,{cell}";

        var (safe, verbatim) = (new ReadAddresses(Resolve(text)), new ReadAddresses(Resolve(text, verbatim: true)));

        Assert.Equal(("'=B1", written), (safe.Header[1], safe.Rows[0].Cells[1]));
        Assert.Equal(("=B1", cell), (verbatim.Header[1], verbatim.Rows[0].Cells[1]));
    }

    [Theory]
    [InlineData("Römer\0berg")]
    [InlineData("🏠 Römerberg 👩‍🔬")]
    [InlineData("\u202ERömerberg\u200F שלום")]
    [InlineData("Römerberg'); DROP TABLE geocode.streets; --")]
    [InlineData("<script>alert(\"1\")</script>")]
    [InlineData("Römer\r\nberg\u2028\u0085\u001B[31m\\")]
    public void Odd_text_comes_out_as_it_went_in(string street)
    {
        var text = $"street,town\n\"{street.Replace("\"", "\"\"")}\",Frankfurt am Main\nRömerberg,Frankfurt am Main\n";

        var rows = Objects(Resolve(text, OutputFormat.Jsonl));

        Assert.Equal([street, "Römerberg"], new ReadAddresses(Resolve(text)).Rows.Select(row => row.Cells[0]));
        Assert.Equal([street, "Römerberg"], rows.Select(row => (string?)row["street"]));
        Assert.Equal("matched", $"{rows[1]["geo_status"]}");
    }

    [Fact]
    public void A_row_with_shifted_cells_or_an_overlong_field_is_invalid_and_says_why()
    {
        var text = $"street,town\nRömerberg,Frankfurt am Main,x\n{new string('a', 5000)},Berlin\n";

        var rows = Objects(Resolve(text, OutputFormat.Jsonl));

        Assert.All(rows, row => Assert.Equal("invalid", $"{row["geo_status"]}"));
        Assert.Contains("more cells than the header", $"{rows[0]["geo_reason"]}");
        Assert.Contains($"{Engine.AddressLimits.FieldLength}", $"{rows[1]["geo_reason"]}");
    }

    private static List<JsonNode> Objects(string lines) =>
        [.. lines.TrimEnd('\n').Split('\n').Select(line => JsonNode.Parse(line)!)];
}
