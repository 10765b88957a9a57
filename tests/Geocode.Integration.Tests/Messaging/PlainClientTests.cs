using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Workers;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class PlainClientTests(RunningSidecar running) : MessagingTest(running)
{
    [Fact]
    public async Task A_request_is_stored_and_then_answered_with_its_correlation_id()
    {
        const string Request = """{"requestId":"plain","address":{"street":"Marienplatz","town":"München"},"unknown":[1]}""";

        var reply = await Client.AskAsync(Resolve, Request, new() { CorrelationId = "no guid" });

        Assert.Equal(("no guid", "application/json"), (reply.Properties.CorrelationId, reply.Properties.ContentType));
        Assert.StartsWith("""{"requestId":"plain","referenceVersion":1,"result":{"status":"matched",""", reply.Text);
        Assert.Contains("\"city\":\"München\"", reply.Text);
        Assert.Equal(
            ["|matched|2001|48.137|11.576|street|1|Marienplatz"],
            await RowsAsync("plain", "item_id, status, street_id, lat, lon, precision, reference_version, input_street"));
    }

    [Fact]
    public async Task A_direct_reply_reaches_its_client()
    {
        var direct = await Inbox.OpenAsync(Client.Channel, "amq.rabbitmq.reply-to");

        await Client.SendAsync(Resolve, One("direct"), new() { ReplyTo = direct.Queue });

        Assert.Equal("direct", (await direct.NextAsync()).As<AddressResolved>().RequestId);
    }

    [Theory]
    [InlineData(Resolve, "AddressResolved")]
    [InlineData(Batch, "AddressesResolved")]
    [InlineData(Suggest, "TownsSuggested")]
    public async Task Without_a_reply_address_the_answer_is_published_under_its_type_name(string queue, string type)
    {
        var events = await Client.SubscribeAsync("geocode.results", type);

        await Client.SendAsync(queue, new { requestId = type, address = Marienplatz, items = new[] { new { } }, prefix = "Ham" });

        Assert.Equal(type, (string?)(await events.NextAsync()).Json["requestId"]);
    }

    [Fact]
    public async Task A_repeat_is_answered_and_changes_no_row()
    {
        await Client.AskAsync(Resolve, One("repeat"));
        var first = await RowsAsync("repeat", "*");

        var again = await Client.AskAsync(Resolve, One("repeat"));

        Assert.Equal(MatchStatus.Matched, again.As<AddressResolved>().Result.Status);
        Assert.Equal([Assert.Single(first)], await RowsAsync("repeat", "*"));
    }

    [Fact]
    public async Task A_missing_request_id_is_made_up_and_follows_the_message_id()
    {
        async Task<string> IdAsync(string? messageId, int? maxCandidates = null)
        {
            var reply = await Client.AskAsync(
                Resolve, new { address = Marienplatz, maxCandidates }, new() { MessageId = messageId });
            return reply.As<AddressResolved>().RequestId;
        }

        string[] ids = [await IdAsync(null), await IdAsync(null), await IdAsync("m"), await IdAsync("m", maxCandidates: 1)];

        Assert.Distinct(ids);
        Assert.Equal(ids[2], await IdAsync("m"));
        Assert.Single(await RowsAsync(ids[0], "status"));
    }

    [Fact]
    public async Task A_bad_item_does_not_fail_its_batch()
    {
        const string Request = """
            {"requestId":"batch","items":[
              {"id":"a","address":{"street":"Marienplatz","town":"München"}},
              {"id":"b","address":{"street":["no text"]}},
              17,
              {"id":"a","address":{"street":"Domkloster","town":"Köln"}},
              {"id":"\u0000","address":{"street":"Domkloster","town":"Köln"}},
              {"address":{"street":"Domkloster","number":4,"town":"Köln"}}]}
            """;

        var answer = (await Client.AskAsync(Batch, Request)).As<AddressesResolved>();

        Assert.Equal(
            ["a Matched", "b Invalid", "2 Invalid", "a Invalid", "\0 Invalid", "5 Matched"],
            answer.Items.Select(item => $"{item.Id} {item.Result.Status}"));
        Assert.Equal(
            ["2|invalid||", "5|matched|3001|4", "a|matched|2001|", "b|invalid||"],
            await RowsAsync("batch", "item_id, status, street_id, input_number"));
        Assert.Equal(0, await Client.WaitingAsync($"{Batch}_error"));
    }

    [Fact]
    public async Task Towns_are_suggested_for_a_prefix()
    {
        var answer = (await Client.AskAsync(Suggest, """{"requestId":"s","prefix":"Neust","limit":3}""")).As<TownsSuggested>();

        Assert.Equal(3, answer.Towns.Count);
        Assert.All(answer.Towns, town => Assert.StartsWith("Neustadt", town.Name));
    }

    [Theory]
    [InlineData(Suggest, """{"prefix":" "}""", "prefix is empty")]
    [InlineData(Suggest, """{"prefix":"Ham","limit":101}""", "from 1 to 100")]
    [InlineData(Suggest, """{"prefix":"Ham","limit":0}""", "from 1 to 100")]
    [InlineData(Batch, """{"items":[]}""", "no items")]
    public async Task A_readable_request_that_makes_no_sense_is_refused_and_not_parked(
        string queue, string request, string reason)
    {
        var answer = (await Client.AskAsync(queue, request)).Json;

        Assert.Equal("invalid", (string?)answer["status"]);
        Assert.Contains(reason, (string?)answer["reason"]);
        Assert.Equal(0, await Client.WaitingAsync($"{queue}_error"));
    }

    [Fact]
    public async Task A_client_that_has_gone_away_holds_nobody_up()
    {
        var envelope = new { responseAddress = "exchange:gone", message = One("gone exchange") };
        await Client.SendAsync(Resolve, envelope, new() { ContentType = "application/vnd.masstransit+json" });
        await Client.SendAsync(Resolve, One("gone queue"), new() { ReplyTo = "gone" });

        await Client.AskAsync(Resolve, One("still here"));

        await Eventually.TrueAsync(
            async () => (await RowsAsync("gone exchange", "1")).Count + (await RowsAsync("gone queue", "1")).Count == 2);
        Assert.Equal(0, await Client.WaitingAsync($"{Resolve}_error"));
    }

    [Theory]
    [InlineData(Resolve)]
    [InlineData(Batch)]
    [InlineData(Suggest)]
    [InlineData("geocode.validate")]
    public async Task A_client_can_declare_each_queue_as_a_durable_quorum_queue(string queue)
    {
        var quorum = new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };

        var declared = await Client.Channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, quorum);

        Assert.Equal(queue, declared.QueueName);
    }
}
