using System.Diagnostics;
using Geocode.Benchmarks.Peers;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Reindexing.Caching;

namespace Geocode.Benchmarks.Start;

/// <summary>A build of the product with a database, a virtual host and a cache folder of its own, and a clock on it.</summary>
internal sealed class Installation(string program, Sidecar servers) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    /// <summary>Longer than a worker waits before it returns the memory of a build.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(4);

    private readonly DirectoryInfo _cache = Directory.CreateTempSubdirectory("geocode-benchmark-");

    public TestDatabase Database => servers.Database;

    public string CacheFlag => $"--{IndexCache.SettingKey}={_cache.FullName}";

    public static async Task<Installation> CreateAsync(string program, PostgresServer postgres, string reference)
    {
        var installation = new Installation(program, await Sidecar.CreateAsync(postgres, migrate: false));
        await OtherBuild.PrepareAsync(program, installation.Database, reference);
        await installation.Database.ExecuteAsync("VACUUM ANALYZE");
        return installation;
    }

    public void EmptyCache() => Array.ForEach(_cache.GetFiles(), file => file.Delete());

    /// <summary>The seconds that a command takes.</summary>
    public async Task<double> RunAsync(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        await using var process = ChildProcess.Start(
            GeocodeProcess.StartInfoOf(program, [.. arguments, Database.Flag, servers.Broker.Flag]));
        (await process.WaitAsync(Patience)).EnsureSuccess();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>The seconds from a worker's start until it is ready.</summary>
    public async Task<double> StartAsync(params string[] flags)
    {
        var clock = Stopwatch.StartNew();
        await using var worker = await ReadyWorkerAsync(flags);
        var seconds = clock.Elapsed.TotalSeconds;
        await worker.Process.TerminateAsync();
        return seconds;
    }

    /// <summary>The resident megabytes of a worker without a cache: at rest, and the most over some rebuilds.</summary>
    public async Task<(double AtRest, double Peak)> ReindexAsync(int rebuilds)
    {
        await using var worker = await ReadyWorkerAsync([]);
        for (var rebuild = 0; rebuild < rebuilds; rebuild++)
        {
            await Task.Delay(Settling);
            await RunAsync("reindex");
        }

        await Task.Delay(Settling);
        using var process = Process.GetProcessById(worker.Process.Id);
        var memory = (process.WorkingSet64 / 1e6, process.PeakWorkingSet64 / 1e6);
        await worker.Process.TerminateAsync();
        return memory;
    }

    public ValueTask DisposeAsync()
    {
        _cache.Delete(recursive: true);
        return servers.DisposeAsync();
    }

    private async Task<WorkerProcess> ReadyWorkerAsync(string[] flags)
    {
        var worker = new WorkerProcess(program, [Database.Flag, servers.Broker.Flag, .. flags], []);
        while (!await worker.IsReadyAsync())
        {
            await Task.Delay(worker.Process.HasExited ? throw new InvalidOperationException(worker.Log) : 40);
        }

        return worker;
    }
}
