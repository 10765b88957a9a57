using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using MassTransit;
using RabbitMQ.Client;

namespace Geocode.Integration.Tests.Reindexing;

public sealed class ReindexOrderTests
{
    [Fact]
    public async Task An_order_reaches_every_worker_from_the_command_from_a_plain_client_and_from_a_bus()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();

        // No trigger watches this table, so only an order can bring its rows into the index.
        await sidecar.Database.ExecuteAsync("CREATE TABLE own_streets AS SELECT * FROM geocode.streets");
        WorkerProcess[] workers =
            [.. Enumerable.Range(0, 2).Select(_ => sidecar.StartWorker(["--Geocode:Reference:Streets=own_streets"]))];
        await Eventually.TrueAsync(
            () => sidecar.Database.ScalarAsync<bool>("SELECT count(*) = 2 FROM geocode.workers WHERE ready"));
        await sidecar.Database.ExecuteAsync("DELETE FROM own_streets WHERE id > 203");

        var command = (await sidecar.RunAsync("reindex", "--reason", "own streets")).EnsureSuccess();
        Assert.Matches(@"^(\S+: version 1, 3 streets, [\d.]+ s\n){2}$", command.Output);
        await Eventually.TrueAsync(() => Task.FromResult(workers.All(worker => worker.Log.Contains("own streets"))));

        var events = await sidecar.Client.SubscribeAsync("geocode.results", "IndexRebuilt");
        await sidecar.Client.Channel.BasicPublishAsync("geocode.reindex", "", ReadOnlyMemory<byte>.Empty);
        Assert.NotEqual(
            (await events.NextAsync()).As<IndexRebuilt>().Worker, (await events.NextAsync()).As<IndexRebuilt>().Worker);

        await using var client = await MassTransitClient.StartAsync(sidecar.Broker.Url);
        var response = await client.Bus.Request<Reindex, IndexRebuilt>(new Reindex(), timeout: TimeSpan.FromMinutes(2));
        Assert.Equal((3, null), (response.Message.Streets, response.Message.Error));

        var status = JsonNode.Parse((await sidecar.RunAsync("status", "--json")).EnsureSuccess().Output)!;
        Assert.Equal(["ready", "ready"], status["workers"]!.AsArray().Select(worker => (string?)worker!["state"]));
        Assert.Equal("""{"name":"geocode.resolve","waiting":0,"consumers":2,"parked":0}""", status["queues"]![0]!.ToJsonString());
    }

    [Fact]
    public async Task A_worker_that_missed_the_order_or_is_briefly_unready_is_awaited_and_each_rebuilds_once()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var (quick, slow) = (sidecar.StartWorker(), sidecar.StartWorker([await sidecar.GateBuildsAsync()]));
        await Eventually.TrueAsync(
            () => sidecar.Database.ScalarAsync<bool>("SELECT count(*) = 2 FROM geocode.workers WHERE ready"));
        var orders = await sidecar.Client.SubscribeAsync("geocode.reindex");
        var bindings = await (await RabbitMqServer.SharedAsync()).Management.GetFromJsonAsync<JsonArray>(
            $"exchanges/{sidecar.Broker.Name}/geocode.reindex/bindings/source");
        var deaf =
            bindings!.Select(binding => $"{binding!["destination"]}").Single(name => name.Contains($"-{slow.Process.Id}-"));
        await sidecar.Client.Channel.ExchangeUnbindAsync(deaf, "geocode.reindex", "");

        Task<ProcessResult> command;
        await using (await sidecar.CloseGateAsync())
        {
            command = sidecar.RunAsync("reindex");
            await orders.NextAsync();
            await sidecar.Client.Channel.ExchangeBindAsync(deaf, "geocode.reindex", "");
            await sidecar.UntilBlockedAsync("gated");
            await slow.UntilAsync(async () => await slow.MetricAsync("geocode_messages_total", "geocode.reindex") >= 2);
            await using var outage = await sidecar.HoldAsync("LOCK geocode.results");
            await Eventually.TrueAsync(
                () => sidecar.Database.ScalarAsync<bool>("SELECT NOT bool_or(ready) FROM geocode.workers"));
            await Task.WhenAny(command, Task.Delay(1000));
        }

        Assert.Matches(@"^(\S+: version 1, .* s\n){2}$", (await command).EnsureSuccess().Output);
        Assert.All([quick, slow], worker => Assert.Single(worker.Log.Split('\n'), line => line.Contains("was ordered")));
    }

    [Fact]
    public async Task Without_workers_the_order_fails_and_the_status_says_what_there_is()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        await sidecar.Database.ExecuteAsync("""
            INSERT INTO geocode.workers (name, program_version, ready, seen_at)
            VALUES ('killed', '1', true, now() - interval '1 minute');
            INSERT INTO geocode.validation_runs (source, state, rows_read, rows_expected)
            VALUES ('customers', 'checking', 1200, 5000)
            """);

        var order = await sidecar.RunAsync("reindex");
        var status = (await GeocodeProcess.RunAsync("status", sidecar.Database.Flag)).EnsureSuccess().Output;

        Assert.Equal(1, order.ExitCode);
        Assert.Contains("no worker is ready", order.Error);
        Assert.Matches(@"^Reference version 1, changed .*: \d+ towns, \d+ streets, \d+ addresses", status);
        Assert.Matches("killed +1 +silent", status);
        Assert.Contains("ConnectionStrings:RabbitMq is not set", status);
        Assert.Matches("customers +1 +checking .* 1,200 of 5,000", status);
    }

    [Fact]
    public async Task The_status_does_not_wait_for_an_import()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await using var import = await sidecar.HoldAsync("LOCK geocode.streets");

        Assert.Contains("an import is under way", (await sidecar.RunAsync("status")).EnsureSuccess().Output);
    }
}
