using Geocode.Contracts;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Hosting;

public sealed class PgBouncerTests
{
    [Fact]
    public async Task Behind_a_pooler_in_transaction_mode_the_worker_migrates_stores_and_reindexes()
    {
        await DebianPackages.InstallAsync("pgbouncer");
        await using var sidecar = await Sidecar.CreateAsync(migrate: false);
        var server = new UriBuilder(sidecar.Database.Url);
        var pooled = new UriBuilder(server.Uri) { Host = "127.0.0.1", Port = FreePort.Next() };
        var settings = Path.GetTempFileName();
        await File.WriteAllTextAsync(settings, $"""
            [databases]
            {sidecar.Database.Name} = host={server.Host} port={server.Port} user={server.UserName} password={server.Password}
            [pgbouncer]
            listen_addr = {pooled.Host}
            listen_port = {pooled.Port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            server_round_robin = 1
            """);
        await using var pooler = ChildProcess.Start(
            new("/usr/sbin/pgbouncer", Environment.IsPrivilegedProcess ? ["--user", "nobody", settings] : [settings]));
        await Eventually.TrueAsync(() => Task.FromResult(pooler.Error.Contains("process up")));
        File.Delete(settings);
        var flag = $"--ConnectionStrings:Postgres={pooled.Uri}";

        (await sidecar.RunAsync("migrate", flag)).EnsureSuccess();
        await sidecar.ImportAsync();
        var worker = sidecar.StartWorker([flag, "--Geocode:Reindex:PollInterval=00:00:00.2"]);
        await worker.UntilReadyAsync();
        await sidecar.AddStreetAsync();
        await worker.UntilServingAsync(2);

        Assert.Equal(MatchStatus.Matched, (await sidecar.ResolveAsync(ReindexSteps.NewStreet)).Result.Status);
        Assert.Equal(["matched|2"], await sidecar.Database.RowsAsync("SELECT status, reference_version FROM geocode.results"));
    }
}
