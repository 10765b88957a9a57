using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging;
using Geocode.Testing;
using Geocode.Testing.Workers;
using static Geocode.Integration.Tests.Reindexing.ReindexSteps;

namespace Geocode.Integration.Tests.Reindexing;

public sealed class ReferenceChangeTests
{
    private const string Listeners = "FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'";

    [Fact]
    public async Task A_notice_makes_the_worker_rebuild_also_after_its_listening_connection_was_dropped()
    {
        await using var sidecar = await Sidecar.StartAsync(Promptly, WithoutPoll);
        var events = await sidecar.Client.SubscribeAsync("geocode.results", "IndexRebuilt");
        Assert.NotEqual(MatchStatus.Matched, (await sidecar.ResolveAsync(NewStreet)).Result.Status);

        await sidecar.AddStreetAsync();
        await sidecar.Worker.UntilServingAsync(2);
        var answer = await sidecar.ResolveAsync(NewStreet);
        Assert.Equal((2, 900_000), (answer.ReferenceVersion, answer.Result.Candidates[0].StreetId));
        await Eventually.TrueAsync(async () => (await events.NextAsync()).As<IndexRebuilt>().ReferenceVersion == 2);

        Assert.Equal(["t"], await sidecar.Database.RowsAsync($"SELECT pg_terminate_backend(pid) {Listeners}"));
        await sidecar.AddStreetAsync(900_001);
        await sidecar.Worker.UntilServingAsync(3);
    }

    [Fact]
    public async Task The_poll_finds_a_change_that_no_notice_told_of()
    {
        await using var sidecar = await Sidecar.StartAsync(
            "--Geocode:Reindex:Listen=false", "--Geocode:Reindex:PollInterval=00:00:00.2");

        await sidecar.AddStreetAsync();

        await sidecar.Worker.UntilServingAsync(2);
        Assert.Empty(await sidecar.Database.RowsAsync($"SELECT pid {Listeners}"));
    }

    [Fact]
    public async Task Requests_are_answered_during_a_rebuild_and_a_burst_of_changes_meanwhile_causes_one_more()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker([await sidecar.GateBuildsAsync(), Promptly, WithoutPoll]);
        await worker.UntilReadyAsync();

        await using (await sidecar.CloseGateAsync())
        {
            await sidecar.AddStreetAsync();
            await sidecar.UntilBlockedAsync("gated");
            for (var id = 900_001; id <= 900_050; id++)
            {
                await sidecar.AddStreetAsync(id);
            }

            var answer = await sidecar.ResolveAsync(Requests.Marienplatz);
            Assert.Equal((1, MatchStatus.Matched), (answer.ReferenceVersion, answer.Result.Status));
            Assert.True(await worker.IsReadyAsync());
        }

        await worker.UntilServingAsync(52);
        await worker.UntilAsync(async () => await worker.BuildsAsync() == 3);
    }

    [Fact]
    public async Task No_batch_sees_a_mixture_of_two_versions()
    {
        await using var sidecar = await Sidecar.StartAsync(Promptly);
        var batch =
            new ResolveAddresses { Items = [.. Enumerable.Repeat(new AddressItem { Address = Requests.Marienplatz }, 200)] };
        const string MoveToVersion = "UPDATE geocode.streets SET lat = 48 + $1 / 1000.0 WHERE id = 2001";

        for (var version = 2; version <= 5; version++)
        {
            await sidecar.Database.ExecuteAsync(MoveToVersion, version);
            AddressesResolved answer;
            do
            {
                answer = (await sidecar.Client.AskAsync(Requests.Batch, batch)).As<AddressesResolved>();
                var lat = answer.ReferenceVersion == 1 ? 48.137 : 48 + (answer.ReferenceVersion / 1000.0);
                Assert.Equal(lat, Assert.Single(answer.Items.Select(item => item.Result.Candidates[0].Lat).Distinct()), 1e-5);
            }
            while (answer.ReferenceVersion < version);
        }
    }

    [Fact]
    public async Task An_empty_or_failed_load_keeps_the_old_index_and_shows_everywhere_until_it_is_mended()
    {
        await using var sidecar = await Sidecar.StartAsync(Promptly, "--Geocode:Reindex:PollInterval=00:00:00.2");
        var worker = sidecar.Worker;

        await sidecar.Database.ExecuteAsync("DELETE FROM geocode.streets");
        await worker.UntilCheckSaysAsync("reindex", "version 1 is still served. The reference has no streets.");

        var (status, report) = await worker.ProbeAsync("readyz");
        Assert.Equal((System.Net.HttpStatusCode.OK, "degraded"), (status, (string?)report!["status"]));
        Assert.Equal(MatchStatus.Matched, (await sidecar.ResolveAsync(Requests.Marienplatz)).Result.Status);
        Assert.Equal(1, await worker.MetricAsync("geocode_check_failing", "check=\"reindex\""));
        Assert.True(await worker.BuildsAsync("failed") >= 1);
        await Eventually.TrueAsync(
            () => sidecar.Database.ScalarAsync<bool>("SELECT ready AND problem ~ 'rebuild' FROM geocode.workers"));
        Assert.Matches("degraded .* The reference has no streets", (await sidecar.RunAsync("status")).Output);
        var ordered = await sidecar.RunAsync("reindex");
        Assert.Equal(1, ordered.ExitCode);
        Assert.Contains("kept its old index. The reference has no streets", ordered.Error);

        await sidecar.Database.ExecuteAsync("ALTER TABLE geocode.towns RENAME lat TO latitude");
        await sidecar.AddStreetAsync();
        await worker.UntilCheckSaysAsync("reindex", "has no column lat");

        // No notice follows this repair, so it takes a retry to find it.
        await sidecar.Database.ExecuteAsync("ALTER TABLE geocode.towns RENAME latitude TO lat");
        await worker.UntilCheckSaysAsync("reindex", "ok");
        Assert.Equal(MatchStatus.Matched, (await sidecar.ResolveAsync(NewStreet)).Result.Status);
    }
}
