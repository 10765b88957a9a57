using System.Net;
using System.Net.Sockets;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Messaging.Broker;

namespace Geocode.Integration.Tests.Faults;

/// <summary>A node whose process hangs: its port takes connections, and never says a word.</summary>
public sealed class SilentNodeTests
{
    [Fact]
    public async Task It_is_passed_over_for_the_next_node_or_else_named()
    {
        await using var broker = await TestVirtualHost.CreateAsync();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var real = new Uri(broker.Url);
        var list = BrokerAddress.From($"amqp://{real.UserInfo}@{silent.LocalEndpoint},{real.Authority}/{broker.Name}");
        var alone = ((string[])["amqp", "amqps"]).Select(scheme => Assert.ThrowsAsync<UserErrorException>(
            () => BrokerAddress.From($"{scheme}://{silent.LocalEndpoint}").ConnectAsync("test", default))).ToList();

        await using var connection = await list.ConnectAsync("test", default).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(real.Port, connection.Endpoint.Port);
        Assert.All(
            await Task.WhenAll(alone).WaitAsync(TimeSpan.FromMinutes(1)),
            error => Assert.Contains($"{silent.LocalEndpoint}: No answer within 10 seconds", error.Message));
    }
}
