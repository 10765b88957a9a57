using System.Net.Http.Json;
using Geocode.Contracts;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using MassTransit;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class MassTransitClientTests(RunningSidecar running) : MessagingTest(running)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task A_request_client_gets_each_kind_of_answer_without_naming_a_queue()
    {
        await using var client = await MassTransitClient.StartAsync(Sidecar.Broker.Url);
        var requests = client.Bus.CreateClientFactory(Patience);

        var one = await requests.CreateRequestClient<ResolveAddress>().GetResponse<AddressResolved>(One("bus"));
        var many = await requests.CreateRequestClient<ResolveAddresses>()
            .GetResponse<AddressesResolved>(new ResolveAddresses { Items = [new() { Id = "x", Address = Marienplatz }] });
        var towns = await requests.CreateRequestClient<SuggestTowns>().GetResponse<TownsSuggested>(
            new SuggestTowns { Prefix = "Hamb" });

        Assert.Equal((MatchStatus.Matched, 2001), (one.Message.Result.Status, one.Message.Result.Candidates[0].StreetId));
        Assert.Equal(["matched"], await RowsAsync("bus", "status"));
        Assert.Equal(one.Message.Result.Candidates, Assert.Single(many.Message.Items).Result.Candidates);
        Assert.Equal("Hamburg", towns.Message.Towns[0].Name);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_request_client_may_use_direct_replies_or_raw_json(bool direct, bool raw)
    {
        await using var client = await MassTransitClient.StartAsync(Sidecar.Broker.Url, bus =>
        {
            if (raw)
            {
                bus.UseRawJsonSerializer(isDefault: true);
            }
        });
        var requests = direct ? client.Bus.CreateReplyToClientFactory(Patience) : client.Bus.CreateClientFactory(Patience);

        var response = await requests.CreateRequestClient<ResolveAddress>(new Uri($"exchange:{Resolve}"))
            .GetResponse<AddressResolved>(One($"bus {direct} {raw}"));

        Assert.Equal(MatchStatus.Matched, response.Message.Result.Status);
    }

    /// <summary>RabbitMQ 4.3 refuses any other kind of queue.</summary>
    [Fact]
    public async Task The_queues_of_a_worker_and_of_a_request_client_are_durable_or_exclusive()
    {
        await using var client = await MassTransitClient.StartAsync(Sidecar.Broker.Url);
        await client.Bus.Request<ResolveAddress, AddressResolved>(One("kinds"), timeout: Patience);

        var management = (await RabbitMqServer.SharedAsync()).Management;
        var queues = (await management.GetFromJsonAsync<List<Declared>>($"queues/{Sidecar.Broker.Name}"))!;

        Assert.Contains(queues, queue => queue.Name.StartsWith("geocode.reindex.", StringComparison.Ordinal));
        Assert.DoesNotContain(queues, queue => !queue.Durable && !queue.Exclusive);
    }

    [Fact]
    public async Task The_answer_to_a_published_request_is_published()
    {
        var heard = new TaskCompletionSource<(string, Guid?, Guid?)>();
        await using var client = await MassTransitClient.StartAsync(Sidecar.Broker.Url, bus => bus.ReceiveEndpoint(queue =>
            queue.Handler<AddressResolved>(context =>
                Task.FromResult(
                    heard.TrySetResult((context.Message.RequestId, context.CorrelationId, context.ConversationId))))));
        var (correlation, conversation) = (Guid.NewGuid(), Guid.NewGuid());

        await client.Bus.Publish(One("event"), send => (send.CorrelationId, send.ConversationId) = (correlation, conversation));

        Assert.Equal(("event", correlation, conversation), await heard.Task.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_request_past_a_limit_gets_an_invalid_answer_and_no_timeout()
    {
        await using var client = await MassTransitClient.StartAsync(Sidecar.Broker.Url);
        var tooMany = new ResolveAddresses { RequestId = "many", Items = [.. Enumerable.Repeat(new AddressItem(), 1001)] };

        var response = await client.Bus.Request<ResolveAddresses, AddressesResolved>(tooMany, timeout: Patience);

        Assert.Equal(("many", MatchStatus.Invalid), (response.Message.RequestId, response.Message.Status));
        Assert.Contains("1,000", response.Message.Reason);
    }

    private sealed record Declared(string Name, bool Durable, bool Exclusive);
}
