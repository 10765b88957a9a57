using System.Net.Http.Json;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Database;
using Geocode.Worker.Hosting;

namespace Geocode.Testing.Faults;

/// <summary>Two servers and two workers that belong to one drill, and may be mistreated.</summary>
internal sealed class Rig(
    DrillPlan plan, PostgresServer postgres, RabbitMqServer rabbit, TestDatabase database, TestVirtualHost broker)
    : IAsyncDisposable
{
    /// <summary>While somebody holds this advisory lock, a rebuild stands still between the towns and the streets.</summary>
    public const string RebuildGate = "4711";

    private readonly List<WorkerProcess> _started = [];

    public PostgresServer Postgres => postgres;

    public RabbitMqServer Rabbit => rabbit;

    public TestDatabase Database => database;

    public TestVirtualHost Broker => broker;

    /// <summary>By the application name of their sessions. A worker that a fault has ended is missing.</summary>
    public Dictionary<string, WorkerProcess> Workers { get; } = [];

    public IEnumerable<string> LogLines => _started.SelectMany(worker => worker.Log.Split('\n'));

    /// <summary>With an empty database and no worker yet.</summary>
    public static async Task<Rig> CreateAsync(DrillPlan plan)
    {
        var starting = RabbitMqServer.StartAsync();
        var (postgres, rabbit) = (await PostgresServer.StartAsync(), await starting);
        var broker = await rabbit.CreateVirtualHostAsync();

        // The default of RabbitMQ 4, which earlier versions lack.
        var limit = new
        {
            pattern = $"^({string.Join('|', Features.SharedQueues())})$",
            definition = new Dictionary<string, int> { ["delivery-limit"] = 20 },
        };
        using var response = await rabbit.Management.PutAsJsonAsync($"policies/{broker.Name}/limit", limit);
        response.EnsureSuccessStatusCode();
        return new(plan, postgres, rabbit, await postgres.CreateDatabaseAsync(migrate: false), broker);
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
                $"{database.Flag}?application_name={name}", broker.Flag, "--Geocode:Reference:Streets=gated",
                .. CustomerTable.SourceFlags, .. plan.WorkerFlags,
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

    public Task EachWorkerAsync(Func<WorkerProcess, Task> wait) => Task.WhenAll(Workers.Values.Select(wait));

    public Task<T?> ScalarAsync<T>(string sql) => PersistentlyAsync(() => database.ScalarAsync<T>(sql));

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in _started)
        {
            await worker.DisposeAsync();
        }

        await database.DataSource.DisposeAsync();
        await Task.WhenAll(postgres.DisposeAsync().AsTask(), rabbit.DisposeAsync().AsTask());
    }
}
