using System.Net.Http.Json;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using MassTransit;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Messaging;

public sealed class BrokerPermissionTests
{
    [Fact]
    public async Task A_missing_permission_is_named_and_parks_nothing_and_the_documented_ones_suffice()
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/messages.md"));
        var quoted = manual[manual.IndexOf("rabbitmqctl set_permissions", StringComparison.Ordinal)..].Split('\'');
        var (configure, write, read) = (quoted[1], quoted[3], quoted[5]);

        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var user = new UriBuilder(sidecar.Broker.Url) { UserName = sidecar.Broker.Name, Password = Guid.NewGuid().ToString("N") };
        await PutAsync($"users/{user.UserName}", new { password = user.Password, tags = "" });

        await PermitAsync($@"^(?!amq\.default).*({write})");
        var worker = sidecar.StartWorker([$"--ConnectionStrings:RabbitMq={user.Uri}"]);
        await worker.UntilCheckSaysAsync("broker", "'amq.default'");
        await sidecar.Client.SendAsync(Resolve, One("published"));
        await PermitAsync($@"^(?!geocode\.results).*({write})");
        await worker.UntilCheckSaysAsync("broker", "'geocode.results'");
        var events = await sidecar.Client.SubscribeAsync("geocode.results", "AddressResolved");
        await PermitAsync(write);

        Assert.Equal(MatchStatus.Matched, (await events.NextAsync()).As<AddressResolved>().Result.Status);
        Assert.Equal(0, await sidecar.Client.WaitingAsync($"{Resolve}_error"));
        await worker.UntilReadyAsync();
        Assert.Contains("not valid JSON", (await sidecar.Client.AskAsync(Resolve, "{")).Text);
        await using var client = await MassTransitClient.StartAsync(sidecar.Broker.Url);
        var response = await client.Bus.Request<Reindex, IndexRebuilt>(new Reindex(), timeout: TimeSpan.FromMinutes(2));
        Assert.Null(response.Message.Error);

        Task PermitAsync(string writable) =>
            PutAsync($"permissions/{sidecar.Broker.Name}/{user.UserName}", new { configure, write = writable, read });
    }

    private static async Task PutAsync(string path, object body) =>
        (await (await RabbitMqServer.SharedAsync()).Management.PutAsJsonAsync(path, body)).EnsureSuccessStatusCode();
}
