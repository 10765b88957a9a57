using System.Diagnostics;
using Geocode.Testing;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;

namespace Geocode.Benchmarks.Queue;

/// <summary>The resident memory of a worker through rebuilds and under a backlog.</summary>
internal static class WorkerMemory
{
    /// <summary>Longer than a worker waits before it returns the memory of an old index.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(4);

    public static async Task PrintRebuildsAsync(Sidecar sidecar, Traffic traffic)
    {
        var table = new Table("rebuild", "before", "peak", "after", "requests meanwhile", "median", "slowest");
        for (var rebuild = 1; rebuild <= 3; rebuild++)
        {
            var (before, peak, waits) = (Megabytes(sidecar), 0L, new List<double>());
            var rebuilt = RebuildAsync(sidecar);
            for (; !rebuilt.IsCompleted; await Task.Delay(10))
            {
                waits.Add(await traffic.RoundTripAsync(Queues.Resolve));
                peak = Math.Max(peak, Megabytes(sidecar));
            }

            await rebuilt;
            table.Add(
                $"{rebuild}", $"{before} MB", $"{peak} MB", $"{Megabytes(sidecar)} MB",
                $"{waits.Count}", $"{QueueBenchmark.Median(waits):F0} ms", $"{waits.Max():F0} ms");
        }

        table.Print("The worker's resident memory and its answers during a reindex");
    }

    public static async Task PrintBacklogAsync(Sidecar sidecar, Traffic traffic, int messages)
    {
        const int Parts = 5;
        var peaks = new long[Parts];
        var drained = traffic.WorkerRateAsync(messages, batch: null);
        await Eventually.TrueAsync(() => Task.FromResult(traffic.Answered == 0));
        for (; !drained.IsCompleted; await Task.Delay(100))
        {
            var part = (int)Math.Min(Parts - 1, (long)traffic.Answered * Parts / messages);
            peaks[part] = Math.Max(peaks[part], Megabytes(sidecar));
        }

        var table = new Table("answered", "peak");
        foreach (var (part, peak) in peaks.Index())
        {
            table.Add($"up to {(long)messages * (part + 1) / Parts:N0}", $"{peak} MB");
        }

        table.Print($"The worker's resident memory under a backlog of {messages:N0}, drained at {await drained:N0} a second");
    }

    private static async Task RebuildAsync(Sidecar sidecar)
    {
        (await sidecar.RunAsync("reindex")).EnsureSuccess();
        await Task.Delay(Settling);
    }

    private static long Megabytes(Sidecar sidecar)
    {
        using var process = Process.GetProcessById(sidecar.Worker.Process.Id);
        return process.WorkingSet64 / 1_000_000;
    }
}
