using System.Text.Json;
using System.Text.Json.Nodes;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Workers;
using RabbitMQ.Client;

namespace Geocode.Integration.Tests.Messaging.Contract;

public sealed class RecordedMessageTests(RunningSidecar running) : MessagingTest(running)
{
    /// <summary>Their values follow the engine, the sample or the moment. Only their presence is part of the contract.</summary>
    private static readonly string[] Changeable =
        ["reason", "rating", "confidence", "near", "worker", "seconds", "runId", "counts", "rowsWritten", "streets", "houses"];

    public static TheoryData<string, Type, Type> Exchanges { get; } = new()
    {
        { Requests.Resolve, typeof(ResolveAddress), typeof(AddressResolved) },
        { Requests.Batch, typeof(ResolveAddresses), typeof(AddressesResolved) },
        { Requests.Suggest, typeof(SuggestTowns), typeof(TownsSuggested) },
        { "geocode.validate", typeof(ValidateAddresses), typeof(ValidationCompleted) },
        { "geocode.reindex", typeof(Reindex), typeof(IndexRebuilt) },
    };

    [Theory]
    [MemberData(nameof(Exchanges))]
    public async Task A_recorded_request_still_gets_its_recorded_answer(string exchange, Type request, Type answer)
    {
        var properties = new BasicProperties { ReplyTo = Client.Replies.Queue };
        await Client.Channel.BasicPublishAsync(exchange, "", true, properties, PlainClient.Bytes(Json(request).ToJsonString()));
        var reply = await Client.Replies.NextAsync();

        Assert.Equal(answer.Name, reply.Properties.Type);
        Schemas.AssertValid(answer.Name, reply.Json);
        AssertHolds(Json(answer), reply.Json, Changeable);
        foreach (var type in new[] { request, answer })
        {
            Schemas.AssertValid(type.Name, Json(type));
            var record = Json(type).Deserialize(type, JsonSerializerOptions.Web);
            AssertHolds(Json(type), JsonSerializer.SerializeToNode(record, JsonSerializerOptions.Web), []);
        }
    }

    [Theory]
    [MemberData(nameof(Exchanges))]
    public async Task A_recorded_envelope_is_answered_in_an_envelope(string exchange, Type request, Type answer)
    {
        var envelope = Recorded.Text($"{request.Name}.envelope.json");
        var sent = JsonNode.Parse(envelope)!;
        var responses = new Uri((string)sent["responseAddress"]!).Segments[^1];
        await Client.Channel.ExchangeDeclareAsync(responses, ExchangeType.Fanout);
        var inbox = await Client.SubscribeAsync(responses);

        var properties = new BasicProperties { ContentType = Recorded.EnvelopeType };
        await Client.Channel.BasicPublishAsync(exchange, "", true, properties, PlainClient.Bytes(envelope));
        var reply = (await inbox.NextAsync()).Json;

        Assert.Equal((string?)sent["requestId"], (string?)reply["requestId"]);
        Assert.Equal($"urn:message:Geocode.Contracts:{answer.Name}", (string?)reply["messageType"]![0]);
        Schemas.AssertValid(answer.Name, reply["message"]!);
        AssertHolds(Json(answer), reply["message"], Changeable);
    }

    [Fact]
    public async Task The_request_in_the_manual_gets_the_answer_in_the_manual()
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/messages.md"));
        var reply = await Client.AskAsync(Requests.Resolve, manual.Split("-b '")[1].Split('\'')[0]);

        AssertHolds(JsonNode.Parse(manual.Split("```json")[1].Split("```")[0]), reply.Json, Changeable);
    }

    private static JsonNode Json(Type message) => JsonNode.Parse(Recorded.Text($"{message.Name}.json"))!;

    /// <summary>A later version may add fields, and must keep all that were recorded.</summary>
    private static void AssertHolds(JsonNode? recorded, JsonNode? actual, string[] changeable)
    {
        switch (recorded, actual)
        {
            case (JsonObject fields, JsonObject others):
                Assert.Empty(fields.Select(field => field.Key).Except(others.Select(field => field.Key)));
                foreach (var (name, value) in fields.ExceptBy(changeable, field => field.Key))
                {
                    AssertHolds(value, others[name], changeable);
                }

                break;
            case (JsonArray items, JsonArray others) when items.Count == others.Count:
                Assert.All(items, (item, i) => AssertHolds(item, others[i], changeable));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(recorded, actual), $"{recorded?.GetPath()} was {recorded}, and is {actual}.");
                break;
        }
    }
}
