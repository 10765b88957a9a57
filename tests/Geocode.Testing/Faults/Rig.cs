using System.Net.Http.Json;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Database;
using Geocode.Worker.Hosting;

namespace Geocode.Testing.Faults;

/// <summary>The servers and the two workers that belong to one drill, and may be mistreated.</summary>
internal sealed class Rig(
    DrillPlan plan, PostgresServer postgres, ReplicatedPostgres? pair, RabbitMqServer[] nodes, TestDatabase database, string host)
    : IAsyncDisposable
{
    /// <summary>While somebody holds this advisory lock, a rebuild stands still between the towns and the streets.</summary>
    public const string RebuildGate = "4711";

    private readonly List<WorkerProcess> _started = [];

    /// <summary>The only server, or the first primary.</summary>
    public PostgresServer Postgres => postgres;

    /// <summary>Null unless the drill is on a cluster.</summary>
    public ReplicatedPostgres? Pair => pair;

    public IReadOnlyList<RabbitMqServer> Nodes => nodes;

    public TestDatabase Database => database;

    public string VirtualHost => host;

    /// <summary>It lists all nodes.</summary>
    public string BrokerUrl =>
        $"amqp://{nodes[0].Process.Url.UserInfo}@{string.Join(',', nodes.Select(node => node.Process.Url.Authority))}/{host}";

    public string BrokerFlag => $"--ConnectionStrings:RabbitMq={BrokerUrl}";

    /// <summary>By the application name of their sessions. A worker that a fault has ended is missing.</summary>
    public Dictionary<string, WorkerProcess> Workers { get; } = [];

    public IEnumerable<string> LogLines => _started.SelectMany(worker => worker.Log.Split('\n'));

    /// <summary>With an empty database and no worker yet.</summary>
    public static async Task<Rig> CreateAsync(DrillPlan plan)
    {
        var starting = StartNodesAsync(plan);
        var pair = plan.Cluster ? await ReplicatedPostgres.StartAsync() : null;
        var postgres = pair is null ? await PostgresServer.StartAsync() : new(pair.Primary);
        var nodes = await starting;
        var broker = await nodes[0].CreateVirtualHostAsync();

        // The default of RabbitMQ 4, which earlier versions lack.
        var limit = new
        {
            pattern = $"^({string.Join('|', Features.SharedQueues())})$",
            definition = new Dictionary<string, int> { ["delivery-limit"] = 20 },
        };
        using var response = await nodes[0].Management.PutAsJsonAsync($"policies/{broker.Name}/limit", limit);
        response.EnsureSuccessStatusCode();
        var database = await (pair?.CreateDatabaseAsync() ?? postgres.CreateDatabaseAsync(migrate: false));
        return new(plan, postgres, pair, nodes, database, broker.Name);
    }

    /// <summary>Repeats the drill's own statements through an outage, for as long as the drill itself keeps it up.</summary>
    public static async Task<T> PersistentlyAsync<T>(Func<Task<T>> work, CancellationToken cancellation = default)
    {
        for (; ; await Task.Delay(100, cancellation))
        {
            try
            {
                return await work();
            }
            catch (Exception error) when (DatabaseErrors.IsTransient(error))
            {
                // The server is away, or the pooled connection is from before its restart.
            }
        }
    }

    public void StartMissingWorkers()
    {
        while (Workers.Count < 2)
        {
            var name = $"worker{_started.Count}";
            _started.Add(Workers[name] = new(
            [
                $"{database.Flag}?application_name={name}", BrokerFlag, "--Geocode:Reference:Streets=gated",
                .. CustomerTable.FlagsOf(CustomerTable.Source), .. plan.WorkerFlags,
                .. plan.Cluster ? CustomerTable.FlagsOf(CustomerTable.WatchedSource) : [],
            ]));
        }
    }

    public async Task MigrateAsync()
    {
        (await GeocodeProcess.RunAsync("migrate", database.Flag)).EnsureSuccess();
        await PersistentlyAsync(() => database.ExecuteAsync($"""
            CREATE VIEW gated AS SELECT * FROM geocode.streets
            WHERE (SELECT pg_advisory_xact_lock_shared({RebuildGate})::text = '')
            """));
    }

    public Task EachNodeAsync(Func<IServer, Task> act) => Task.WhenAll(nodes.Select(node => act(node.Process)));

    public Task EachWorkerAsync(Func<WorkerProcess, Task> wait) => Task.WhenAll(Workers.Values.Select(wait));

    public Task<T?> ScalarAsync<T>(string sql) => PersistentlyAsync(() => database.ScalarAsync<T>(sql));

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in _started)
        {
            await worker.DisposeAsync();
        }

        await database.DataSource.DisposeAsync();
        IAsyncDisposable[] servers = [pair is null ? postgres : pair, .. nodes];
        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
    }

    private static async Task<RabbitMqServer[]> StartNodesAsync(DrillPlan plan) =>
        plan.Cluster ? await RabbitMqServer.StartClusterAsync(3) : [await RabbitMqServer.StartAsync()];
}
