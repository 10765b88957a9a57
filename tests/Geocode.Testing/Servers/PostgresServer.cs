using Geocode.Worker.Database;

namespace Geocode.Testing.Servers;

/// <summary>A real PostgreSQL: in a container where a Docker engine answers, and a private local one otherwise.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private static readonly Lazy<Task<PostgresServer>> Shared = new(() => StartAsync());

    internal PostgresServer(IServer process) => Process = process;

    /// <summary>Stops, kills, freezes and starts it. Never do that to the shared server.</summary>
    public IServer Process { get; }

    /// <summary>The one server for all tests that do it no harm. It ends with this process.</summary>
    public static Task<PostgresServer> SharedAsync() => Shared.Value;

    /// <summary>Starts a server for the caller alone.</summary>
    /// <param name="durable">Whether commits wait for the disk, as benchmarks need. A kill loses nothing either way.</param>
    public static async Task<PostgresServer> StartAsync(bool durable = false)
    {
        string[] options = durable
            ? ["-c", "fsync=on", "-c", "synchronous_commit=on", "-c", "full_page_writes=on"]
            : ["-c", "fsync=off", "-c", "synchronous_commit=on", "-c", "max_connections=300"];
        IServer server = await ContainerServer.EngineAnswersAsync()
            ? ContainerServer.Postgres(options)
            : new LocalServer("postgres", options);
        await server.StartAsync();
        return new(server);
    }

    /// <summary>Creates a database that no other test sees.</summary>
    /// <param name="migrate">Whether it gets the geocode schema, with empty tables.</param>
    public async Task<TestDatabase> CreateDatabaseAsync(bool migrate = true)
    {
        var database = new TestDatabase(this, $"test_{Guid.NewGuid():N}");
        await AdministerAsync($"CREATE DATABASE {database.Name}");
        if (migrate)
        {
            await Migrator.MigrateAsync(database.DataSource, CancellationToken.None);
        }

        return database;
    }

    public ValueTask DisposeAsync() => Process.DisposeAsync();

    internal async Task AdministerAsync(string sql)
    {
        await using var server = Postgres.CreateDataSource($"{Process.Url}?command_timeout=120");
        await using var command = server.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
