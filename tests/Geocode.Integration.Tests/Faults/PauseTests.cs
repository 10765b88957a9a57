using System.Net.Http.Json;
using Geocode.Contracts;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Faults;

public sealed class PauseTests
{
    private static readonly string[] Impatient =
        ["--Geocode:Worker:PauseAfter=00:00:01", "--Geocode:Worker:ShutdownTimeout=00:00:00.1"];

    [Fact]
    public async Task While_results_cannot_be_stored_requests_wait_with_the_broker_and_lookups_go_on()
    {
        await using var sidecar = await Sidecar.StartAsync(Impatient);
        await sidecar.Database.ExecuteAsync("ALTER TABLE geocode.results RENAME TO away");

        await sidecar.Client.RequestAsync(Resolve, One("waits"));
        await sidecar.Worker.UntilAsync(async () => await sidecar.Client.Channel.ConsumerCountAsync(Resolve) == 0);
        await sidecar.Worker.UntilAsync(async () => await sidecar.Client.WaitingAsync(Resolve) == 1);
        Assert.False(await sidecar.Worker.IsReadyAsync());
        Assert.NotEmpty((await sidecar.Client.AskAsync(Suggest, """{"prefix":"Hamb"}""")).As<TownsSuggested>().Towns);
        Assert.NotEmpty((await sidecar.Client.AskAsync(Complete, """{"text":"Hamb"}""")).As<AddressCompleted>().Candidates);
        var nearest = await sidecar.Client.AskAsync(Reverse, """{"lat":50.1104,"lon":8.6817}""");
        Assert.NotEmpty(nearest.As<PositionResolved>().Candidates);

        await sidecar.Database.ExecuteAsync("ALTER TABLE geocode.away RENAME TO results");
        Assert.Equal(MatchStatus.Matched, (await sidecar.Client.Replies.NextAsync()).As<AddressResolved>().Result.Status);
        Assert.Equal(0, await sidecar.Client.WaitingAsync($"{Resolve}_error"));
    }

    /// <summary>The worst case: the health check passes and real rows fail, so that the worker resumes again and again.</summary>
    [Fact]
    public async Task Repeated_pauses_do_not_use_up_the_delivery_limit()
    {
        const int Limit = 5;
        await using var sidecar = await Sidecar.CreateAsync();
        var policy =
            new { pattern = @"^geocode\.resolve$", definition = new Dictionary<string, int> { ["delivery-limit"] = Limit } };
        var management = (await RabbitMqServer.SharedAsync()).Management;
        (await management.PutAsJsonAsync($"policies/{sidecar.Broker.Name}/limit", policy)).EnsureSuccessStatusCode();
        await sidecar.Database.ExecuteAsync("""
            CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
            CREATE TRIGGER disk_full BEFORE INSERT ON geocode.results FOR EACH ROW EXECUTE FUNCTION fail()
            """);
        var worker = sidecar.StartWorker(Impatient);
        await worker.UntilCheckSaysAsync("broker", "ok");
        await sidecar.Client.RequestAsync(Resolve, One("worn"));
        for (var returned = 0; returned < Limit - 1;)
        {
            if (await sidecar.Client.Channel.BasicGetAsync(Resolve, autoAck: false) is { } delivery)
            {
                await sidecar.Client.Channel.BasicRejectAsync(delivery.DeliveryTag, requeue: true);
                returned++;
            }
        }

        await sidecar.ImportAsync();
        await worker.UntilAsync(() => Task.FromResult(worker.Log.Split($"\"Pausing {Resolve};").Length > 2));
        await worker.UntilAsync(async () => await sidecar.Client.Channel.ConsumerCountAsync(Resolve) > 0);
        await sidecar.Database.ExecuteAsync("DROP TRIGGER disk_full ON geocode.results");

        Assert.Equal(MatchStatus.Matched, (await sidecar.Client.Replies.NextAsync()).As<AddressResolved>().Result.Status);
        Assert.Equal(1, await worker.MetricAsync("geocode_messages_total", "outcome=\"renewed\""));
    }

    [Fact]
    public async Task Under_a_cap_on_memory_a_backlog_stays_with_the_broker_and_huge_messages_are_refused()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker(["--Geocode:Worker:Prefetch=50"], $"DOTNET_GCHeapHardLimit={128 << 20:X}");
        await worker.UntilReadyAsync();

        string[] huge =
        [
            new('[', 15 << 20),
            $$"""{"items":[{{string.Join(',', Enumerable.Repeat("{}", 1_000_000))}}]}""",
            $$$"""{"items":[{"address":{"text":"{{{new string('a', 4_000_000)}}}"}}]}""",
        ];
        foreach (var message in huge)
        {
            Assert.Contains("limit", (await sidecar.Client.AskAsync(Batch, message)).Text);
        }

        await using (await sidecar.HoldAsync("LOCK geocode.results"))
        {
            await Task.WhenAll(Enumerable.Range(0, 2000).Select(i => sidecar.Client.SendAsync(Resolve, One($"{i}"))));
            await sidecar.UntilBlockedAsync("geocode.results");
            Assert.InRange(await sidecar.Client.WaitingAsync(Resolve), 1950, 2000);
        }

        await worker.UntilAsync(() => sidecar.Database.ScalarAsync<bool>("SELECT count(*) = 2001 FROM geocode.results"));
    }
}
