using System.Net;
using System.Net.Sockets;
using Geocode.Contracts;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using RabbitMQ.Client;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Hosting;

public sealed class LifecycleTests
{
    private static readonly string Postgres =
        $"--ConnectionStrings:Postgres=postgres://u:secret@127.0.0.1:{FreePort.Next()}/none";
    private static readonly string Rabbit = $"--ConnectionStrings:RabbitMq=amqp://u:secret@127.0.0.1:{FreePort.Next()}";

    [Fact]
    public async Task A_worker_waits_for_the_schema_and_the_reference_and_says_when_the_schema_is_newer()
    {
        await using var sidecar = await Sidecar.CreateAsync(migrate: false);
        var worker = sidecar.StartWorker();
        await worker.UntilCheckSaysAsync("database", "Run `geocode migrate`");
        await worker.UntilCheckSaysAsync("broker", "ok");
        await sidecar.Client.RequestAsync(Resolve, One("early"));

        (await sidecar.RunAsync("migrate")).EnsureSuccess();
        await worker.UntilCheckSaysAsync("index", "geocode import");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await worker.ProbeAsync("readyz")).Status);
        Assert.Equal(HttpStatusCode.OK, (await worker.ProbeAsync("healthz")).Status);
        Assert.Equal(1, await sidecar.Client.WaitingAsync(Resolve));

        await sidecar.ImportAsync();
        Assert.Equal(MatchStatus.Matched, (await sidecar.Client.Replies.NextAsync()).As<AddressResolved>().Result.Status);
        await worker.UntilReadyAsync();

        await sidecar.Database.ExecuteAsync(
            "INSERT INTO geocode.migrations (scriptname, applied) VALUES ('9999_next.sql', now())");
        await worker.UntilCheckSaysAsync("database", "newer than this version of geocode knows");
        Assert.False(await worker.IsReadyAsync());
    }

    [Fact]
    public async Task A_shutdown_finishes_the_work_in_hand_and_takes_no_more()
    {
        await using var sidecar = await Sidecar.StartAsync("--Geocode:Worker:ShutdownTimeout=00:02:00");
        await using (await HoldUpAsync(sidecar, "in hand"))
        {
            await sidecar.Worker.Process.SignalAsync("TERM");
            await Eventually.TrueAsync(async () => await sidecar.Client.Channel.ConsumerCountAsync(Suggest) == 0);

            // Longer than the two seconds that the command-line library would allow.
            await Assert.ThrowsAsync<TimeoutException>(() => sidecar.Worker.Process.WaitAsync(TimeSpan.FromSeconds(2.5)));
            await sidecar.Client.RequestAsync(Resolve, One("too late"));
        }

        (await sidecar.Worker.Process.WaitAsync()).EnsureSuccess();
        Assert.Equal("in hand", (await sidecar.Client.Replies.NextAsync()).As<AddressResolved>().RequestId);
        Assert.Contains("too late", (await sidecar.Client.TakeAsync(Resolve)).Text);
        Assert.Equal(0, await sidecar.Client.WaitingAsync(Resolve));
        Assert.Empty(await sidecar.Database.RowsAsync("SELECT name FROM geocode.workers"));
    }

    [Fact]
    public async Task A_shutdown_that_cannot_finish_a_message_gives_it_back()
    {
        await using var sidecar = await Sidecar.StartAsync("--Geocode:Worker:ShutdownTimeout=00:00:00.2");
        await using var held = await HoldUpAsync(sidecar, "stuck");

        (await sidecar.Worker.Process.TerminateAsync()).EnsureSuccess();

        Assert.Contains("stuck", (await sidecar.Client.TakeAsync(Resolve)).Text);
        Assert.Equal((0, 0), (sidecar.Client.Replies.Count, await sidecar.Client.WaitingAsync($"{Resolve}_error")));
    }

    /// <summary>The connection is given such long timeouts that only the worker's own deadlines can end its waits.</summary>
    [Fact]
    public async Task A_database_that_hangs_holds_up_neither_the_readiness_probe_nor_a_shutdown()
    {
        await using var postgres = await PostgresServer.StartAsync();
        await using var sidecar = await Sidecar.CreateAsync(postgres);
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker(
            [$"{sidecar.Database.Flag}?connect_timeout=1000&command_timeout=1000", "--Geocode:Worker:ShutdownTimeout=00:00:00"]);
        await worker.UntilReadyAsync();

        await postgres.Process.FreezeAsync();
        await sidecar.Client.RequestAsync(Resolve, One("frozen"));
        await worker.UntilCheckSaysAsync("database", "has not answered");
        (await worker.Process.TerminateAsync()).EnsureSuccess();
        await postgres.Process.ThawAsync();

        Assert.Contains("frozen", (await sidecar.Client.TakeAsync(Resolve)).Text);
    }

    [Fact]
    public async Task Queues_and_exchanges_that_somebody_deletes_come_back()
    {
        await using var sidecar = await Sidecar.StartAsync();
        var channel = sidecar.Client.Channel;
        await channel.QueueDeleteAsync($"{Batch}_error");
        await channel.QueueDeleteAsync(Resolve);
        await channel.ExchangeDeleteAsync("geocode.results");

        await sidecar.Client.SendAsync(Batch, """{"requestId":"cut",""");
        await sidecar.Worker.UntilAsync(
            async () => await sidecar.Worker.MetricAsync("geocode_messages_total", "\"parked\"") == 1);
        await sidecar.Worker.UntilReadyAsync();

        Assert.Contains("cut", (await sidecar.Client.TakeAsync($"{Batch}_error")).Text);
        Assert.Equal(MatchStatus.Matched, (await sidecar.ResolveAsync(Marienplatz)).Result.Status);
    }

    [Theory]
    [InlineData("--ConnectionStrings:RabbitMq=", "ConnectionStrings:RabbitMq is not set")]
    [InlineData("--ConnectionStrings:RabbitMq=http://user:secret@127.0.0.1", "is not an amqp:// or amqps:// URL")]
    [InlineData("--Geocode:Worker:Prefetch=0", "Geocode:Worker:Prefetch must be between 1 and 10000")]
    [InlineData("--Geocode:Reindex:Pol=00:00:01", "Geocode:Reindex:Pol is not a setting")]
    [InlineData("--Geocode:Worker:PauseAfter=soon", "hh:mm:ss")]
    public async Task A_wrong_setting_stops_the_start_with_one_line(string flag, string words)
    {
        var result = await GeocodeProcess.RunAsync("run", Postgres, Rabbit, flag, "--urls=http://127.0.0.1:0");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(words, Assert.Single(result.Error.TrimEnd().Split('\n')));
        Assert.DoesNotContain("secret", result.Error);
    }

    [Fact]
    public async Task A_port_that_is_taken_stops_the_start_with_one_line()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var result = await GeocodeProcess.RunAsync("run", Postgres, Rabbit, "--urls", $"http://{taken.LocalEndpoint}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Name another http:// address with --urls", result.Error.TrimEnd().Split('\n')[^1]);
        Assert.DoesNotContain(" at ", result.Error.Replace("RabbitMQ at", ""));
    }

    /// <summary>Sends a request whose row cannot be stored until the result is disposed. Other rows can.</summary>
    private static async Task<IAsyncDisposable> HoldUpAsync(Sidecar sidecar, string requestId)
    {
        var held = await sidecar.HoldAsync($"INSERT INTO geocode.results VALUES ('{requestId}', '', now(), 0, '', '')");
        await sidecar.Client.RequestAsync(Resolve, One(requestId));
        await sidecar.UntilBlockedAsync("geocode.results");
        return held;
    }
}
