using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Broker;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;

namespace Geocode.Integration.Tests.Faults;

public sealed class PublisherTests
{
    /// <summary>The messages are more than the socket and the client's own queue of frames can hold.</summary>
    [Fact]
    public async Task Messages_that_are_stuck_in_a_connection_when_it_dies_are_sent_on_the_next()
    {
        const int Messages = 400;
        await using var broker = await TestVirtualHost.CreateAsync();
        await using var client = await PlainClient.ConnectAsync(broker.Url);
        using var relay = new Relay(broker.Url);
        var settings = new ConfigurationBuilder().AddCommandLine([$"--ConnectionStrings:RabbitMq={relay.Url}"]).Build();
        var health = new HealthCheck("broker", Concern.Broker, null, TimeProvider.System, NullLogger.Instance);
        using var publisher = new Publisher(
            BrokerAddress.From(settings), [], new(), health, TimeProvider.System, NullLogger<Publisher>.Instance);
        await publisher.StartAsync(default);
        await PublishAsync(0);

        relay.Stall();
        var published = Task.WhenAll(Enumerable.Range(1, Messages - 1).Select(PublishAsync));
        await Task.Delay(500);
        relay.Cut();

        await published;
        var arrived = new HashSet<string?>();
        while (arrived.Count < Messages)
        {
            arrived.Add((await client.Replies.NextAsync()).Properties.CorrelationId);
        }

        await publisher.StopAsync(default);

        Task PublishAsync(int number) => publisher.PublishAsync(
                OutgoingMessage.ToQueue(client.Replies.Queue, new() { CorrelationId = $"{number}" }, new byte[1 << 16]), default)
            .WaitAsync(TimeSpan.FromMinutes(1));
    }
}
