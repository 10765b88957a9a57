using System.Text.Json.Nodes;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Workers;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class BadMessageTests(RunningSidecar running) : MessagingTest(running)
{
    private const string Parked = $"{Resolve}_error";

    [Theory]
    [InlineData("", null, "is empty")]
    [InlineData("null", null, "not a JSON object")]
    [InlineData("[1]", null, "not a JSON object")]
    [InlineData("""{"requestId":"cut","address":{"street":"Geheimweg""", "cut", "not valid JSON (line 1")]
    [InlineData("""{"address":"Geheimweg 1","requestId":"type"}""", "type", "field address has the wrong type")]
    [InlineData("""{"requestId":"number","maxCandidates":1e99}""", "number", "field maxCandidates has the wrong type")]
    [InlineData("""{"requestId":"a\u0000"}""", "a\0", "holds a NUL")]
    public async Task An_unreadable_message_is_parked_with_its_reason_and_answered_as_invalid(
        string body, string? id, string reason)
    {
        var reply = await Client.AskAsync(Resolve, body, new() { CorrelationId = "c" });

        var (answer, parked) = (reply.As<AddressResolved>(), await Client.TakeAsync(Parked));
        Assert.Equal((MatchStatus.Invalid, "c"), (answer.Result.Status, reply.Properties.CorrelationId));
        Assert.Equal(id ?? answer.RequestId, answer.RequestId);
        Assert.Contains(reason, answer.Result.Reason);
        Assert.Equal((body, answer.Result.Reason), (parked.Text, parked.Header("MT-Fault-Message")));
        Assert.DoesNotContain("Geheimweg", Sidecar.Worker.Log);
    }

    [Theory]
    [InlineData("bytes", 4 << 20, "4 MiB")]
    [InlineData("nesting", 32, "32 levels")]
    [InlineData("id", 400, "400 characters")]
    [InlineData("items", 1000, "1,000")]
    public async Task A_message_at_a_limit_is_answered_and_one_past_it_is_refused_by_name(string limit, int most, string words)
    {
        string Message(int size) => limit switch
        {
            "bytes" => """{"items":[{}]}""".PadRight(size),
            "nesting" => $$"""{"items":[{}],"x":{{new string('[', size - 1)}}{{new string(']', size - 1)}}}""",
            "id" => $$"""{"requestId":"{{RandomHan(size)}}","items":[{"id":"{{RandomHan(most)}}"}]}""",
            _ => $$"""{"items":[{{string.Join(',', Enumerable.Repeat("{}", size))}}]}""",
        };

        var at = (await Client.AskAsync(Batch, Message(most))).As<AddressesResolved>();
        var past = (await Client.AskAsync(Batch, Message(most + 1))).As<AddressesResolved>();

        Assert.Null(at.Reason);
        Assert.Equal(at.Items.Count, (await RowsAsync(at.RequestId, "1")).Count);
        Assert.Contains(words, past.Reason);
        Assert.Equal(Message(most + 1), (await Client.TakeAsync($"{Batch}_error")).Text);
    }

    [Theory]
    [InlineData(@"Marien\u0000platz", "Marien\uFFFDplatz")]
    [InlineData(@"Marienplatz \ud800", "Marienplatz \uFFFD")]
    [InlineData(@"\u202eMarienplatz \ud83c\udfe0", "\u202eMarienplatz 🏠")]
    [InlineData(@"'); DROP TABLE geocode.results; -- $1 \"" \\", "'); DROP TABLE geocode.results; -- $1 \" \\")]
    [InlineData("<script>alert(1)</script>", "<script>alert(1)</script>")]
    public async Task Odd_text_is_answered_and_stored_as_text(string json, string stored)
    {
        var reply = await Client.AskAsync(Resolve, $$$"""{"address":{"street":"{{{json}}}","town":"München"}}""");

        Assert.Equal([stored], await RowsAsync(reply.As<AddressResolved>().RequestId, "input_street"));
        Assert.Equal(0, await Client.WaitingAsync(Parked));
    }

    [Fact]
    public async Task A_row_that_the_database_refuses_is_parked_alone_and_can_be_listed_and_replayed()
    {
        await Sidecar.Database.ExecuteAsync("ALTER TABLE geocode.results ADD CONSTRAINT picky CHECK (request_id <> 'group 57')");
        await Task.WhenAll(Enumerable.Range(0, 200).Select(i => Client.RequestAsync(Resolve, One($"group {i}"))));
        var answers = new List<AddressResolved>();
        while (answers.Count < 200)
        {
            answers.Add((await Client.Replies.NextAsync()).As<AddressResolved>());
        }

        Assert.Equal("group 57", Assert.Single(answers, answer => answer.Result.Status != MatchStatus.Matched).RequestId);
        await Client.AskAsync(Resolve, """{"requestId":"\u001b[2J",""");

        var listed = (await Sidecar.RunAsync("parked", "list")).EnsureSuccess();
        Assert.Matches("^\\S+Z  geocode.resolve  group 57  .*23514.*\n.*\uFFFD\\[2J  .*not valid JSON.*\n$", listed.Output);
        await Eventually.TrueAsync(async () => await Client.WaitingAsync(Parked) == 2);
        var first = await Sidecar.RunAsync("parked", "list", "--json", "--limit", "1", "--queue", Resolve);
        Assert.Equal("group 57", (string?)JsonNode.Parse((string)JsonNode.Parse(first.Output)!["body"]!)!["requestId"]);

        await Sidecar.Database.ExecuteAsync("ALTER TABLE geocode.results DROP CONSTRAINT picky");
        await Eventually.TrueAsync(async () => await Client.WaitingAsync(Parked) == 2);
        Assert.Equal("Replayed 2 of 2 parked messages.\n", (await Sidecar.RunAsync("parked", "replay")).Error);
        Received[] again = [await Client.Replies.NextAsync(), await Client.Replies.NextAsync()];
        Assert.Equal(
            "group 57", Assert.Single(again, reply => reply.Text.Contains("\"matched\"")).As<AddressResolved>().RequestId);
        Assert.Equal(["matched"], await RowsAsync("group 57", "status"));
        Assert.Contains("[2J", (await Client.TakeAsync(Parked)).Text);
    }

    [Fact]
    public async Task A_request_whose_reply_queue_is_full_is_stored_and_parked()
    {
        var full = new Dictionary<string, object?> { ["x-max-length"] = 0, ["x-overflow"] = "reject-publish" };
        var queue = await Client.Channel.QueueDeclareAsync("", false, exclusive: true, true, full, false, false);

        await Client.SendAsync(Resolve, One("full"), new() { ReplyTo = queue });

        Assert.Contains("may be full", (await Client.TakeAsync(Parked)).Header("MT-Fault-Message"));
        Assert.Equal(["matched"], await RowsAsync("full", "status"));
    }

    /// <summary>Three bytes a character that do not compress: the worst case for an entry of the primary key.</summary>
    private static string RandomHan(int length)
    {
        var random = new Random(length);
        return string.Concat(Enumerable.Range(0, length).Select(_ => (char)random.Next(0x4E00, 0x9FA0)));
    }
}
