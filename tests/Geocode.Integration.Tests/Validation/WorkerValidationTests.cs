using Geocode.Contracts;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;
using RabbitMQ.Client;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

/// <summary>Real workers, under the role with only the documented grants.</summary>
public sealed class WorkerValidationTests : IAsyncLifetime
{
    private const string Label = "source=\"customers\"";

    /// <summary>Holds up the write of each customer but the first, until the gate is emptied.</summary>
    private const string Gate = """
        CREATE TABLE gate AS SELECT;
        CREATE FUNCTION wait() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$
        BEGIN WHILE NEW.id > 1 AND EXISTS (SELECT FROM gate) LOOP PERFORM pg_sleep(0.02); END LOOP; RETURN NEW; END $$;
        CREATE TRIGGER wait BEFORE UPDATE ON customers FOR EACH ROW EXECUTE FUNCTION wait()
        """;

    private const string AtTheGate =
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";

    /// <summary>With any result, a run is not the source's first, and so checks all rows before it writes.</summary>
    private const string EarlierResult = """
        INSERT INTO geocode.validation_results (source, row_key, run_id, status, reason)
        VALUES ('customers', '1', 0, 'invalid', '')
        """;

    private static readonly ValidateAddresses Request = new() { Source = "customers" };

    private Sidecar _sidecar = null!;
    private Shop _shop = null!;

    private PlainClient Client => _sidecar.Client;

    public async Task InitializeAsync()
    {
        _sidecar = await Sidecar.CreateAsync();
        _shop = await Shop.CreateAsync(_sidecar.Database);
        await _shop.AddAsync("Domplatz", 3);
    }

    public async Task DisposeAsync() => await _sidecar.DisposeAsync();

    [Fact]
    public async Task A_message_starts_a_run_and_is_answered_in_its_own_form_when_the_run_ends()
    {
        var worker = await StartAsync();

        var dry = await Client.AskAsync(
            Queues.Validate, """{"source":"Customers","dryRun":true}""", new BasicProperties { CorrelationId = "7" });
        Assert.Equal(
            ("7", "completed", 3), (dry.Properties.CorrelationId, (string?)dry.Json["outcome"], (int?)dry.Json["rowsWritten"]));
        Assert.Equal([Nowhere, Nowhere, Nowhere], await _shop.PositionsAsync());

        await using var bus = await MassTransitClient.StartAsync(_sidecar.Broker.Url);
        var real = await MassTransit.ClientFactoryExtensions.CreateRequestClient<ValidateAddresses>(
            bus.Bus, TimeSpan.FromMinutes(2))
            .GetResponse<ValidationCompleted>(Request);
        Assert.Equal((2, 3, 3), (real.Message.RunId, real.Message.RowsWritten, real.Message.Counts.Matched));
        Assert.Equal([Dom, Dom, Dom], await _shop.PositionsAsync());
        await worker.UntilAsync(
            async () => await worker.MetricAsync("geocode_validation_rows", Label, "status=\"matched\"") == 3);
        Assert.InRange(await worker.MetricAsync("geocode_validation_completed_at_seconds", Label), 1e9, 1e10);

        var unknown = await AskAsync(new() { Source = "public.customers" });
        Assert.Equal((ValidationOutcome.Invalid, "public.customers", null), (unknown.Outcome, unknown.Source, unknown.RunId));

        await _sidecar.Database.ExecuteAsync("ALTER TABLE customers RENAME zip TO plz");
        var broken = await AskAsync(Request);
        Assert.Equal(ValidationOutcome.Failed, broken.Outcome);
        Assert.Contains("Postcode names zip", broken.Reason, StringComparison.Ordinal);
        await worker.UntilAsync(async () => await worker.MetricAsync("geocode_validation_failing", Label) == 1);
        Assert.DoesNotContain("Domplatz", worker.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_that_follows_a_change_of_the_reference_waits_for_the_new_index()
    {
        await StartAsync("--Geocode:Reindex:QuietPeriod=00:00:03");
        await _sidecar.Database.ExecuteAsync("UPDATE geocode.streets SET lat = 50.945 WHERE id = 1");

        var completed = await AskAsync(Request);

        var version = await _sidecar.Database.ScalarAsync<long>("SELECT version FROM geocode.reference_version");
        Assert.Equal(version, completed.ReferenceVersion);
        Assert.Equal("50.945|6.95", (await _shop.PositionsAsync())[0]);
    }

    [Fact]
    public async Task A_worker_whose_index_is_older_than_a_verdict_rebuilds_before_it_validates()
    {
        await _sidecar.Database.ExecuteAsync(
            $"CREATE TABLE roads AS TABLE geocode.streets; GRANT SELECT ON roads TO {_shop.Role}");
        const string OwnTable = "--Geocode:Reference:Streets=roads";
        await StartAsync(OwnTable);
        await _sidecar.Database.ExecuteAsync("""
            INSERT INTO roads (id, town_id, name, lat, lon) VALUES (9, 1, 'Heumarkt', 50.93, 6.97);
            UPDATE customers SET street = 'Heumarkt' WHERE id = 1
            """);
        (await GeocodeProcess.RunAsync(["validate", "customers", OwnTable, .. _shop.Flags()])).EnsureSuccess();

        var completed = await AskAsync(Request);

        Assert.Equal((ValidationOutcome.Completed, 0), (completed.Outcome, completed.RowsCleared));
        Assert.Equal(["50.93|6.97", Dom, Dom], await _shop.PositionsAsync());
    }

    [Fact]
    public async Task A_worker_locates_what_a_watch_noted_before_it_started_and_afterwards_and_the_keys_of_a_message()
    {
        await _shop.WatchAsync();
        await _shop.AddAsync("Severinswall");
        var worker = await StartAsync();
        await worker.UntilAsync(async () => (await _shop.PositionsAsync())[3] == Wall);
        await _sidecar.Database.ExecuteAsync("UPDATE customers SET street = 'Severinswall' WHERE id = 1");
        await worker.UntilAsync(async () => (await _shop.PositionsAsync())[0] == Wall);

        await using var application = await _shop.HoldAsync("SELECT FROM customers WHERE id = 3 FOR UPDATE");
        var given = (await Client.AskAsync(Queues.Validate, """{"source":"customers","keys":[2,"99"]}"""))
            .As<ValidationCompleted>();
        Assert.Equal((1, 1), (given.RowsWritten, given.RowsMissing));
        Assert.Equal([Wall, Dom, Nowhere, Wall], await _shop.PositionsAsync());
        Assert.Equal(ValidationOutcome.Invalid, (await AskAsync(Request with { Keys = ["\0"] })).Outcome);

        Assert.Equal(1, (await AskAsync(Request)).RowsUnwritten);
        await worker.UntilAsync(async () => await worker.MetricAsync("geocode_validation_unwritten_rows", Label) == 1);
        Assert.Matches(@"completed +message .*Z +4 +4 +0 +0 +1 ", (await _sidecar.RunAsync("status")).EnsureSuccess().Output);
    }

    [Fact]
    public async Task A_worker_keeps_its_schedule_announces_the_runs_and_deletes_old_results()
    {
        await _sidecar.Database.ExecuteAsync(
            "INSERT INTO geocode.results VALUES ('old', '', now() - interval '3 days', 1, 'invalid', '')");
        var worker = await StartAsync("--Geocode:Sources:customers:Schedule=* * * * * *", "--Geocode:Retention:ResultDays=2");
        var events = await Client.SubscribeAsync(Queues.ResultsExchange, nameof(ValidationCompleted));

        var heard = (await events.NextAsync()).As<ValidationCompleted>();

        Assert.Equal((ValidationOutcome.Completed, 3), (heard.Outcome, heard.RowsRead));
        Assert.Equal(["schedule"], await _sidecar.Database.RowsAsync("SELECT DISTINCT started_by FROM geocode.validation_runs"));
        await worker.UntilAsync(() => _sidecar.Database.ScalarAsync<bool>("SELECT count(*) = 0 FROM geocode.results"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Two_workers_share_a_run_stay_responsive_and_one_finishes_it_when_the_other_is_killed(bool isFirst)
    {
        await _sidecar.Database.ExecuteAsync(isFirst ? Gate : $"{Gate}; {EarlierResult}");
        string[] flags = ["--Geocode:Sources:customers:ChunkSize=1", "--Geocode:Validation:Parallelism=1"];
        var workers = await Task.WhenAll(StartAsync(flags), StartAsync(flags));

        await Client.RequestAsync(Queues.Validate, Request);
        await workers[0].UntilAsync(async () => await _sidecar.Database.ScalarAsync<long>(AtTheGate) == 2);
        var meanwhile = await Client.AskAsync(Queues.Resolve, """{"address":{"street":"Domplatz","town":"Köln"}}""");
        Assert.Equal(MatchStatus.Matched, meanwhile.As<AddressResolved>().Result.Status);
        var progress = await Task.WhenAll(workers.Select(worker => worker.MetricAsync("geocode_validation_progress", Label)));
        Assert.Equal((isFirst ? 1 : 2) / 3.0, progress.Max(), precision: 3);
        await workers[0].Process.KillAsync();
        await _sidecar.Database.ExecuteAsync("DELETE FROM gate");

        var completed = (await Client.Replies.NextAsync()).As<ValidationCompleted>();
        Assert.Equal((ValidationOutcome.Completed, 3, 3), (completed.Outcome, completed.RowsResolved, completed.RowsWritten));
        Assert.Equal([Dom, Dom, Dom], await _shop.PositionsAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_and_its_answer_outlast_a_crash_of_the_database(bool isFirst)
    {
        await using var postgres = await PostgresServer.StartAsync();
        await using var sidecar = await Sidecar.CreateAsync(postgres);
        var shop = await Shop.CreateAsync(sidecar.Database);
        await shop.AddAsync("Domplatz", 100);
        await sidecar.Database.ExecuteAsync(isFirst ? Gate : $"{Gate}; {EarlierResult}");
        var worker = sidecar.StartWorker(shop.Flags("ChunkSize=1"));
        await worker.UntilReadyAsync();
        await sidecar.Client.RequestAsync(Queues.Validate, Request);
        await worker.UntilAsync(async () => await sidecar.Database.ScalarAsync<long>(AtTheGate) > 0);

        await postgres.Process.KillAsync();
        await worker.UntilAsync(() => Task.FromResult(worker.Log.Contains("runs of customers fails", StringComparison.Ordinal)));
        await postgres.Process.StartAsync();
        sidecar.Database.DataSource.Clear();
        await sidecar.Database.ExecuteAsync("DELETE FROM gate");

        var completed = (await sidecar.Client.Replies.NextAsync()).As<ValidationCompleted>();
        Assert.Equal((ValidationOutcome.Completed, 100, 100), (completed.Outcome, completed.RowsRead, completed.RowsWritten));
        Assert.Equal(Enumerable.Repeat(Dom, 100), await shop.PositionsAsync());
    }

    private async Task<WorkerProcess> StartAsync(params string[] flags)
    {
        var worker = _sidecar.StartWorker([.. _shop.Flags(), .. flags]);
        await worker.UntilReadyAsync();
        return worker;
    }

    private async Task<ValidationCompleted> AskAsync(ValidateAddresses request) =>
        (await Client.AskAsync(Queues.Validate, request)).As<ValidationCompleted>();
}
