using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Testing.Workers;

/// <summary>A database, a virtual host, the workers that a test starts on them, and a client.</summary>
public sealed class Sidecar(TestDatabase database, TestVirtualHost broker, PlainClient client) : IAsyncDisposable
{
    private readonly List<WorkerProcess> _workers = [];

    public TestDatabase Database => database;

    public TestVirtualHost Broker => broker;

    public PlainClient Client => client;

    /// <summary>The worker that was started last.</summary>
    public WorkerProcess Worker => _workers[^1];

    /// <summary>On the shared servers, with the sample reference and one worker that is ready.</summary>
    public static async Task<Sidecar> StartAsync(params string[] flags)
    {
        var sidecar = await CreateAsync();
        await sidecar.ImportAsync();
        await sidecar.StartWorker(flags).UntilReadyAsync();
        return sidecar;
    }

    /// <summary>With no reference data and no worker yet; on the shared servers unless others are given.</summary>
    public static async Task<Sidecar> CreateAsync(
        PostgresServer? postgres = null, RabbitMqServer? rabbit = null, bool migrate = true)
    {
        var host = rabbit?.CreateVirtualHostAsync() ?? TestVirtualHost.CreateAsync();
        var database = await (postgres ?? await PostgresServer.SharedAsync()).CreateDatabaseAsync(migrate);
        return new(database, await host, await PlainClient.ConnectAsync((await host).Url));
    }

    /// <summary>Imports the sample reference, or another.</summary>
    public async Task ImportAsync(string? path = null)
    {
        using var source = ReferenceFiles.Open(path ?? Repository.PathOf("db/sample"));
        await ReferenceImport.RunAsync(database.DataSource, source, null, CancellationToken.None);
    }

    public WorkerProcess StartWorker(string[]? flags = null, params string[] environment)
    {
        _workers.Add(new([database.Flag, broker.Flag, .. flags ?? []], environment));
        return Worker;
    }

    /// <summary>Runs a <c>geocode</c> command against both servers.</summary>
    public Task<ProcessResult> RunAsync(params string[] arguments) =>
        GeocodeProcess.RunAsync([database.Flag, broker.Flag, .. arguments]);

    /// <summary>Takes a lock in the database, and holds it until the result is disposed.</summary>
    public async Task<IAsyncDisposable> HoldAsync(string lockSql)
    {
        var connection = await database.DataSource.OpenConnectionAsync();
        await connection.BeginTransactionAsync();
        await connection.ExecuteAsync(lockSql, [], CancellationToken.None);
        return connection;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in _workers)
        {
            await worker.DisposeAsync();
        }

        await client.DisposeAsync();
        await broker.DisposeAsync();
        await database.DisposeAsync();
    }
}
