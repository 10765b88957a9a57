using System.Text.Json.Nodes;
using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging.Contract;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class WholeAddressTests(RunningSidecar running) : MessagingTest(running)
{
    private const string Foreign = """
        {"street":"Domkloster","houseNumber":4,"zip":"50667","city":"Köln","name":"Meier","note":null,"\u0000":1}
        """;

    [Theory]
    [InlineData(Resolve, false)]
    [InlineData(Resolve, true)]
    [InlineData(Batch, false)]
    [InlineData(Batch, true)]
    public async Task Other_names_count_and_unknown_ones_are_reported_and_stored(string queue, bool enveloped)
    {
        var id = $"names {queue} {enveloped}";
        var request = $$"""{"requestId":"{{id}}","address":{{Foreign}},"items":[{"address":{{Foreign}}}]}""";

        var reply = enveloped
            ? (await Client.AskAsync(queue, $$"""{"message":{{request}}}""", new() { ContentType = Recorded.EnvelopeType }))
                .Json["message"]!
            : (await Client.AskAsync(queue, request)).Json;

        Schemas.AssertValid(queue == Batch ? nameof(AddressesResolved) : nameof(AddressResolved), reply);
        var result = (reply["items"]?[0] ?? reply)["result"]!;
        Assert.Equal(["name", "\0"], result["ignoredFields"]!.AsArray().GetValues<string>());
        Assert.Equal(
            ["matched|3001|4|50667|Köln|[\"name\", \"\uFFFD\"]"],
            await RowsAsync(id, "status, street_id, input_number, input_postcode, input_town, ignored_fields"));
    }

    [Theory]
    [InlineData("Frankfurt (Oder)", "uncertain")]
    [InlineData("Frankfurt a. M.", "matched")]
    public async Task Two_names_of_a_field_that_each_give_another_match_are_left_to_a_person(string city, string status)
    {
        var address = new { street = "Berliner Straße", town = "Frankfurt am Main", city };

        var result = (await Client.AskAsync(Resolve, new { address })).Json["result"]!;

        Assert.Equal((status, 4005), ((string?)result["status"], (int?)result["candidates"]![0]!["streetId"]));
        Assert.Equal(status == "uncertain", (string?)result["reasonCode"] == "fields-disagree");
        Assert.True(JsonNode.DeepEquals(new JsonArray("city"), result["ignoredFields"]));
    }

    [Fact]
    public async Task The_whole_address_and_its_result_are_stored()
    {
        var address = Marienplatz with { Number = "8", Street2 = "3. OG", Region = "Bayern", Country = "Germany" };

        var reply = await Client.AskAsync(Resolve, One("whole") with { Address = address });

        var result = reply.As<AddressResolved>().Result;
        var best = result.Candidates[0];
        Assert.DoesNotContain("ignoredFields", reply.Text);
        Assert.Equal(
            [$"3. OG|Bayern|Germany|{best.Unit}|{best.Region}|{best.Country}|{result.ReasonCode}|"],
            await RowsAsync(
                "whole", "input_street2, input_region, input_country, unit, region, country, reason_code, ignored_fields"));
    }

    [Fact]
    public async Task Addresses_are_counted_by_reason_code()
    {
        Task<double> CountAsync(string code) => Sidecar.Worker.MetricAsync(
            "geocode_address_reasons_total", $"reason_code=\"{code}\"", "status=\"invalid\"");
        var (unreadable, unusable) = (await CountAsync("item-unreadable"), await CountAsync("item-id-unusable"));

        await Client.AskAsync(Batch, """{"items":[{"id":"a"},{"id":"a"},17]}""");

        await Sidecar.Worker.UntilAsync(async () =>
            await CountAsync("item-unreadable") >= unreadable + 2 && await CountAsync("item-id-unusable") >= unusable + 1);
    }
}
