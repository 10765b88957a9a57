using System.Text;
using Geocode.Integration.Tests.Messaging.Contract;
using Geocode.Testing.Workers;
using RabbitMQ.Client;

namespace Geocode.Integration.Tests.Messaging;

public sealed class MessageFuzzTests(RunningSidecar running) : MessagingTest(running)
{
    private const int Messages = 1000;

    private static readonly string[] Splinters =
    [
        "\"", "{", "}", "[", "]", ",", ":", "\\", "/*", "null", "-1", "1e999", "true", @"\u0000", @"\ud800", @"\udc00\ud800",
        "\0", "🏠", "\u202e", "'", "%", "\"address\":", "\"items\":[", "\"message\":", "\"requestId\":", new('9', 600), new(
            '[', 40),
    ];

    private static readonly string?[] ContentTypes = [null, "application/json", "text/plain; ;=", "/", "application/xml"];
    private static readonly object?[] HeaderValues =
        [null, "", "x", -1L, 1.5, true, new byte[] { 0xFF }, new List<object> { "x" }];
    private static readonly string[] Headers = ["traceparent", "RequestId", "Content-Type", "MT-Activity-Id", "MT-MessageType"];

    [Theory]
    [InlineData(Requests.Resolve, "ResolveAddress", 1)]
    [InlineData(Requests.Batch, "ResolveAddresses", 2)]
    [InlineData(Requests.Suggest, "SuggestTowns", 3)]
    public async Task Every_mangled_message_gets_an_answer_and_none_is_a_surprise(string queue, string type, int seed)
    {
        var random = new Random(seed);
        var sent = Enumerable.Range(0, Messages).Select(i =>
        {
            var enveloped = random.Next(3) == 0;
            var message = Recorded.Text($"{type}.json");
            var properties = new BasicProperties
            {
                CorrelationId = $"{i}",
                ContentType = enveloped ? Recorded.EnvelopeType : random.GetItems(ContentTypes, 1)[0],
                Headers =
                    new Dictionary<string, object?> { [random.GetItems(Headers, 1)[0]] = random.GetItems(HeaderValues, 1)[0] },
            };
            return Client.RequestAsync(queue, Mangle(enveloped ? $$"""{"message":{{message}}}""" : message, random), properties);
        });
        await Task.WhenAll(sent);

        var (answered, refused) = (new HashSet<string?>(), 0);
        while (answered.Count < Messages)
        {
            var reply = await Client.Replies.NextAsync();
            answered.Add(reply.Properties.CorrelationId);
            refused += reply.Text.Contains("\"The message ") ? 1 : 0;
            Schemas.AssertValid(reply.Properties.Type!, reply.Json["message"] ?? reply.Json);
            Assert.DoesNotMatch("The worker failed|PostgreSQL refuses", reply.Text);
        }

        Assert.InRange(refused, Messages / 10, Messages * 9 / 10);
    }

    private static byte[] Mangle(string message, Random random)
    {
        var bytes = Encoding.UTF8.GetBytes(message).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, random.Next(4) == 0 ? random.Next(Math.Min(30, bytes.Count - at)) : 0);
            bytes.InsertRange(
                at, random.Next(4) == 0 ? [(byte)random.Next(256)] : PlainClient.Bytes(random.GetItems(Splinters, 1)[0]));
        }

        return [.. bytes];
    }
}
