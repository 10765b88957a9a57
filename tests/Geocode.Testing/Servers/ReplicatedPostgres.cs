using Geocode.Worker.Database;

namespace Geocode.Testing.Servers;

/// <summary>A primary and a synchronous standby, and what a failover manager does with them. Both are local servers.</summary>
internal sealed class ReplicatedPostgres : IAsyncDisposable
{
    private readonly LocalServer[] _servers = [Create(), Create()];
    private int _primary;

    private ReplicatedPostgres()
    {
    }

    public LocalServer Primary => _servers[_primary];

    public LocalServer Standby => _servers[1 - _primary];

    public static async Task<ReplicatedPostgres> StartAsync()
    {
        var pair = new ReplicatedPostgres();
        await pair.Primary.StartAsync();
        await pair.ReplaceStandbyAsync();
        return pair;
    }

    /// <summary>An empty database whose URL lists both hosts.</summary>
    public async Task<TestDatabase> CreateDatabaseAsync()
    {
        const string Name = "drill";
        await AdministerAsync(Primary, $"CREATE DATABASE {Name}");
        var hosts = string.Join(',', _servers.Select(server => server.Url.Authority));
        return new(new(Primary), Name, $"postgres://{Primary.Url.UserInfo}@{hosts}/{Name}");
    }

    /// <summary>The new primary commits by itself until it has a standby again.</summary>
    public async Task PromoteAsync()
    {
        _primary = 1 - _primary;
        await WaitForStandbysAsync("");
        await AdministerAsync(Primary, "SELECT pg_promote()");
    }

    /// <summary>Copies the primary over the other server, and returns once commits wait for that.</summary>
    public async Task ReplaceStandbyAsync()
    {
        await Standby.KillAsync();
        await Standby.JoinAsync(Primary);
        await Standby.StartAsync();
        await WaitForStandbysAsync("*");
        await UntilInSyncAsync();
    }

    public async Task UntilInSyncAsync()
    {
        await using var primary = Postgres.CreateDataSource($"{Primary.Url}");
        await using var caughtUp = primary.CreateCommand(
            "SELECT count(*) = 1 FROM pg_stat_replication WHERE sync_state = 'sync' AND state = 'streaming'");
        await Eventually.TrueAsync(async () => await caughtUp.ExecuteScalarAsync() is true);
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(_servers.Select(server => server.DisposeAsync().AsTask()));

    private static LocalServer Create() => new("postgres", "-c", "fsync=off", "-c", "wal_keep_size=256MB");

    private static Task AdministerAsync(LocalServer server, string sql) => new PostgresServer(server).AdministerAsync(sql);

    private async Task WaitForStandbysAsync(string names)
    {
        await AdministerAsync(Primary, $"ALTER SYSTEM SET synchronous_standby_names = '{names}'");
        await AdministerAsync(Primary, "SELECT pg_reload_conf()");
    }
}
