using System.CommandLine;
using Geocode.Benchmarks.Peers;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Benchmarks.Start;

/// <summary>
/// How long a search and a worker take to start, with and without the index cache, and the memory of a reindex.
/// </summary>
internal static class StartBenchmark
{
    private const int Rebuilds = 2;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var peer = OtherBuild.Option();
        var program = BenchmarkOptions.Program();
        var rounds = new Option<int>("--rounds") { Description = "How often to time each.", DefaultValueFactory = _ => 5 };
        var command = new Command("start", "The start of a search and of a worker, and the memory of a reindex.")
        {
            reference, peer, program, rounds,
        };
        command.SetAction((parsed, _) => RunAsync(
            Path.GetFullPath(parsed.GetRequiredValue(reference)),
            parsed.GetValue(program)?.FullName ?? GeocodeProcess.Program,
            parsed.GetValue(peer)?.FullName,
            parsed.GetValue(rounds)));
        return command;
    }

    private static async Task RunAsync(string path, string program, string? peer, int rounds)
    {
        Console.Error.WriteLine("Starting the servers, and importing");
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var small = await Installation.CreateAsync(program, postgres, Repository.PathOf("db/sample"));
        await using var ours = await Installation.CreateAsync(program, postgres, path);
        await using var theirs = peer is null ? null : await Installation.CreateAsync(peer, postgres, path);
        await ours.Database.ExecuteAsync("CHECKPOINT");
        string[] search = ["search", "--reference", path, await AddressAsync(ours.Database)];

        var times = new List<(string What, double Seconds)>();
        for (var round = 0; round < rounds; round++)
        {
            ours.EmptyCache();
            times.Add(("a first search", await ours.RunAsync([.. search, ours.CacheFlag])));
            times.Add(("a second search", await ours.RunAsync([.. search, ours.CacheFlag])));
            times.Add(("a worker that fills the cache", await ours.StartAsync(ours.CacheFlag)));
            times.Add(("a worker with its index cached", await ours.StartAsync(ours.CacheFlag)));
            times.Add(("a worker on the small sample", await small.StartAsync()));
            times.AddRange(theirs is null
                ? []
                : [("the peer's search", await theirs.RunAsync(search)), ("the peer's worker", await theirs.StartAsync())]);
        }

        var table = new Table("", "median", "fastest", "slowest");
        foreach (var one in times.GroupBy(time => time.What, time => time.Seconds))
        {
            table.Add(one.Key, $"{one.Order().ElementAt(rounds / 2):F2}", $"{one.Min():F2}", $"{one.Max():F2}");
        }

        table.Print($"Seconds from the start of the process to its answer, or to ready ({rounds} rounds in turns)");
        await PrintMemoryAsync(ours, theirs);
    }

    private static async Task PrintMemoryAsync(Installation ours, Installation? theirs)
    {
        var table = new Table("", "at rest", "peak");
        foreach (var installation in new[] { ours, theirs }.OfType<Installation>())
        {
            var (atRest, peak) = await installation.ReindexAsync(Rebuilds);
            table.Add(installation == ours ? "this build" : "the peer", $"{atRest:F0}", $"{peak:F0}");
        }

        table.Print($"A worker's resident megabytes over {Rebuilds} rebuilds without a cache");
    }

    private static async Task<string> AddressAsync(TestDatabase database) => (await database.ScalarAsync<string>(
        "SELECT s.name || ' 1, ' || t.name FROM geocode.streets s JOIN geocode.towns t ON t.id = s.town_id LIMIT 1"))!;
}
