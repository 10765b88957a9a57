using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Consuming;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Faults;

public sealed class IntakeTests
{
    [Fact]
    public async Task An_unforeseen_error_parks_a_message_only_if_it_keeps_coming()
    {
        await using var broker = await TestVirtualHost.CreateAsync();
        await using var services = new ServiceCollection()
            .AddLogging()
            .AddMetrics()
            .AddSingleton(TimeProvider.System)
            .AddSingleton<WorkerIdentity>()
            .AddAnswering(BrokerAddress.From(new ConfigurationBuilder().AddCommandLine([broker.Flag]).Build()))
            .AddQueue<ResolveAddress, AddressResolved, Unreliable>(Resolve)
            .BuildServiceProvider();
        var publisher = services.GetRequiredService<Publisher>();
        await publisher.StartAsync(default);
        await Eventually.TrueAsync(() => Task.FromResult(publisher.IsConnected));
        await using var bus = await MassTransitClient.StartAsync(
            broker.Url, bus => services.GetRequiredService<QueueEndpoint>().Configure(bus, "worker"));
        await using var client = await PlainClient.ConnectAsync(broker.Url);

        var once = await client.AskAsync(Resolve, One("once"));
        var always = await client.AskAsync(Resolve, One("always"));

        Assert.Equal("handled", once.As<AddressResolved>().Result.Reason);
        Assert.Contains(nameof(ObjectDisposedException), always.As<AddressResolved>().Result.Reason);
        Assert.Contains("always", (await client.TakeAsync($"{Resolve}_error")).Text);
        Assert.Equal(0, await client.WaitingAsync($"{Resolve}_error"));
        await publisher.StopAsync(default);
    }

    private sealed class Unreliable(Answers answers) : IQueueConsumer<ResolveAddress>
    {
        private int _calls;

        public Task ConsumeAsync(ResolveAddress message, Delivery delivery, CancellationToken cancellation) =>
            _calls++ == 0 || message.RequestId == "always"
                ? throw new ObjectDisposedException("connection")
                : answers.SendAsync(delivery.ReplyTo, Refusal(delivery, "handled"), cancellation);

        public object Refusal(Delivery delivery, string reason) =>
            new AddressResolved { RequestId = delivery.SalvagedRequestId(), Result = new() { Reason = reason } };
    }
}
