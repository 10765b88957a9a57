using System.Diagnostics;
using Geocode.Engine;

namespace Geocode.Benchmarks.Search;

/// <summary>Queries a second on one thread and on two that share the index.</summary>
internal sealed record Throughput(double OneThread, double TwoThreads)
{
    private const int Rounds = 5;
    private static readonly TimeSpan RoundLength = TimeSpan.FromSeconds(0.7);

    public double Ratio => TwoThreads / OneThread;

    /// <summary>Takes turns, so that a drift in the machine's speed hits both alike, and returns the median round.</summary>
    public static Throughput Measure(Geocoder geocoder, Query[] queries) => Enumerable.Range(0, Rounds)
        .Select(_ => new Throughput(PerSecond(geocoder, queries, threads: 1), PerSecond(geocoder, queries, threads: 2)))
        .OrderBy(round => round.Ratio).ElementAt(Rounds / 2);

    private static double PerSecond(Geocoder geocoder, Query[] queries, int threads)
    {
        using var ready = new Barrier(threads);
        double Work(int thread)
        {
            var random = new Random(thread);

            // A new thread's first query allocates its scratch space.
            geocoder.Resolve(queries[0].Address);
            ready.SignalAndWait();
            var (start, done) = (Stopwatch.GetTimestamp(), 0);
            for (; Stopwatch.GetElapsedTime(start) < RoundLength; done++)
            {
                geocoder.Resolve(queries[random.Next(queries.Length)].Address);
            }

            return done / Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        var workers = Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(
            () => Work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        return Task.WhenAll(workers).Result.Sum();
    }
}
