using Geocode.Contracts;
using Geocode.Testing.Workers;
using Geocode.Worker.Database;
using static Geocode.Integration.Tests.Messaging.Requests;

namespace Geocode.Integration.Tests.Database;

public sealed class RollingUpgradeTests
{
    private const int ScriptsWithoutTheLine = 4;

    [Fact]
    public void Each_migration_says_whether_older_workers_may_carry_on() => Assert.All(
        Migrator.Scripts.Skip(ScriptsWithoutTheLine),
        script => Assert.True(
            Journal.FirstLineOf(script) is Journal.CarryOn or Journal.Stop,
            $"Begin {script.Name} with '{Journal.CarryOn}' or '{Journal.Stop}'."));

    [Fact]
    public async Task A_worker_and_its_commands_carry_on_through_an_additive_migration_and_stop_at_another()
    {
        await using var sidecar = await Sidecar.StartAsync();

        await MigrateAsync("9998_additive.sql", $"{Journal.CarryOn}\r\nALTER TABLE geocode.results ADD COLUMN later text");
        var migratedAt = await sidecar.Database.ScalarAsync<DateTime>("SELECT now()");
        await sidecar.Worker.UntilAsync(
            () => sidecar.Database.ScalarAsync<bool>("SELECT seen_at > $1 + interval '1 s' FROM geocode.workers", migratedAt));

        Assert.Equal(MatchStatus.Matched, (await sidecar.Client.AskAsync(Resolve, One("1"))).As<AddressResolved>().Result.Status);
        Assert.DoesNotContain("newer than this version", sidecar.Worker.Log);
        Assert.Contains("up to date", (await sidecar.RunAsync("migrate")).EnsureSuccess().Error);

        await MigrateAsync("9999_breaking.sql", $"{Journal.Stop}\nSELECT 1");
        await sidecar.Worker.UntilCheckSaysAsync("database", "newer than this version of geocode knows");

        Task MigrateAsync(string name, string sql) =>
            Migrator.MigrateAsync(sidecar.Database.DataSource, [new(name, sql)], default);
    }
}
