using System.CommandLine;
using System.Diagnostics;
using Geocode.Benchmarks.Peers;
using Geocode.Benchmarks.Search;
using Geocode.Contracts;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Benchmarks.Queue;

/// <summary>A real worker on real servers, beside a MassTransit consumer that does nothing.</summary>
internal static class QueueBenchmark
{
    private const int Rounds = 5;

    /// <summary>A lock holds the worker while a queue is filled, which is no reason to pause.</summary>
    private const string NoPause = "--Geocode:Worker:PauseAfter=00:10:00";

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var addresses = new Option<FileInfo>("--addresses") { Description = "What to ask for. Without a file it is generated." }
            .AcceptExistingOnly();
        var messages = new Option<int>("--messages") { Description = "Requests a round.", DefaultValueFactory = _ => 30_000 };
        var backlog = new Option<int>("--backlog") { Description = "Also drain this many requests, and watch the memory." };
        var peer = OtherBuild.Option();
        var command = new Command("queue", "Start to ready, messages and batches a second, latency, and memory of a worker.")
        {
            reference, addresses, messages, backlog, peer,
        };
        command.SetAction((parsed, _) =>
        {
            var path = parsed.GetRequiredValue(reference);
            var queries = parsed.GetValue(addresses) is { } file
                ? Query.Read(file.FullName)
                : Query.Generate(ReferenceRows.Read(path)).Fields;
            return RunAsync(
                path,
                Array.ConvertAll(queries, query => query.Address),
                parsed.GetValue(messages),
                parsed.GetValue(backlog),
                parsed.GetValue(peer)?.FullName);
        });
        return command;
    }

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    private static async Task RunAsync(string reference, Address[] addresses, int messages, int backlog, string? peer)
    {
        Console.Error.WriteLine("Starting the servers and importing");
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        Environment.SetEnvironmentVariable("GEOCODE_ALL_CORES", "1");
        await using var rabbit = await RabbitMqServer.StartAsync();
        await using var sidecar = await Sidecar.CreateAsync(postgres, rabbit);
        await sidecar.ImportAsync(reference);
        await sidecar.Database.ExecuteAsync("VACUUM ANALYZE");
        await sidecar.Database.ExecuteAsync("CHECKPOINT");

        var table = new Table("what", "worker", "do-nothing consumer", "comparison");
        table.Add("process start to ready", $"{await StartAsync(sidecar):F1} s", "", "");
        await using var idle = await IdleConsumer.StartAsync(sidecar.Broker.Url);
        var traffic = new Traffic(sidecar, idle, addresses);

        Console.Error.WriteLine("Timing single requests and batches");
        await CompareRatesAsync(
            table,
            "one a message, while a client sends",
            () => traffic.WorkerLiveRateAsync(messages),
            () => traffic.IdleLiveRateAsync(messages));
        await CompareDrainingAsync("one a message, from a full queue", messages, batch: null);
        await CompareDrainingAsync("batches of 500, from a full queue", messages / 100, batch: 500);
        var (worker, nothing) = await traffic.MedianRoundTripsAsync();
        table.Add("idle request and reply, median", $"{worker:F2} ms", $"{nothing:F2} ms", $"{worker - nothing:+0.00;-0.00} ms");
        table.Print($"The queues, stored and answered (medians of {Rounds} rounds)");
        if (peer is not null)
        {
            await using var other = await Sidecar.CreateAsync(postgres, rabbit, migrate: false);
            await OtherBuild.PrepareAsync(peer, other.Database, reference);
            await other.Database.ExecuteAsync("VACUUM ANALYZE");
            await using var process = new WorkerProcess(peer, [other.Database.Flag, other.Broker.Flag, NoPause], []);
            await process.UntilReadyAsync();
            await using var otherIdle = await IdleConsumer.StartAsync(other.Broker.Url);
            await CompareWithPeerAsync(traffic, new(other, otherIdle, addresses), messages);
        }

        await WorkerMemory.PrintRebuildsAsync(sidecar, traffic);
        if (backlog > 0)
        {
            await WorkerMemory.PrintBacklogAsync(sidecar, traffic, backlog);
        }

        Task CompareDrainingAsync(string name, int count, int? batch) => CompareRatesAsync(
            table, name, () => traffic.WorkerRateAsync(count, batch), () => traffic.IdleRateAsync(count, batch));
    }

    private static async Task CompareWithPeerAsync(Traffic ours, Traffic peer, int messages)
    {
        var table = new Table("what", "worker", "peer", "comparison");
        await CompareAsync("one a message, while a client sends", traffic => traffic.WorkerLiveRateAsync(messages));
        await CompareAsync("batches of 500, from a full queue", traffic => traffic.WorkerRateAsync(messages / 100, batch: 500));
        table.Print("Beside the other build");

        Task CompareAsync(string name, Func<Traffic, Task<double>> rate) =>
            CompareRatesAsync(table, name, () => rate(ours), () => rate(peer));
    }

    /// <summary>Leaves the last worker running.</summary>
    private static async Task<double> StartAsync(Sidecar sidecar)
    {
        var seconds = new List<double>();
        while (true)
        {
            var clock = Stopwatch.StartNew();
            await sidecar.StartWorker([NoPause]).UntilReadyAsync();
            seconds.Add(clock.Elapsed.TotalSeconds);
            if (seconds.Count == Rounds)
            {
                return Median(seconds);
            }

            await sidecar.Worker.Process.TerminateAsync();
        }
    }

    /// <summary>The two take turns, so that both meet the same machine. The first round only warms them up.</summary>
    private static async Task CompareRatesAsync(
        Table table, string name, Func<Task<double>> ofWorker, Func<Task<double>> ofOther)
    {
        var rates = new List<(double Worker, double Other)>();
        for (var round = 0; round <= Rounds; round++)
        {
            rates.Add((await ofWorker(), await ofOther()));
            Console.Error.WriteLine($"  {rates[^1].Worker:N0} against {rates[^1].Other:N0} addresses a second");
        }

        var worker = Median(rates.Skip(1).Select(rate => rate.Worker));
        var other = Median(rates.Skip(1).Select(rate => rate.Other));
        table.Add(name, $"{worker:N0} /s", $"{other:N0} /s", $"{worker / other:P0}");
    }
}
