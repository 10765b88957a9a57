using System.Diagnostics;
using Geocode.Worker.Evaluation;

namespace Geocode.Benchmarks.Lookups;

internal static class Timing
{
    public static double MillisecondsOf(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public static Latency Of<T>(IEnumerable<T> queries, Action<T> ask) =>
        Latency.Of([.. queries.Select(query => MillisecondsOf(() => ask(query)))]);

    /// <summary>Each query's shortest time in several passes: what it costs when no other program takes the core.</summary>
    public static Latency BestOf<T>(int passes, IReadOnlyList<T> queries, Action<T> ask) => Latency.Of([.. Enumerable
        .Range(0, passes).Select(_ => queries.Select(query => MillisecondsOf(() => ask(query))).ToList())
        .Aggregate((best, next) => [.. best.Zip(next, Math.Min)])]);

    /// <summary>Each side takes a twentieth of the queries in turn, so that both meet the same moods of the machine.</summary>
    public static (Latency Engine, Latency Peer) InTurns<T>(T[] queries, Action<T> engine, Action<T> peer)
    {
        var (own, other) = (new List<double>(), new List<double>());
        foreach (var turn in queries.Chunk((queries.Length / 20) + 1))
        {
            own.AddRange(turn.Select(query => MillisecondsOf(() => engine(query))));
            other.AddRange(turn.Select(query => MillisecondsOf(() => peer(query))));
        }

        return (Latency.Of(own), Latency.Of(other));
    }

    public static void PrintTables(string lookup, double milliseconds, long bytes, long indexBytes) => Console.WriteLine(
        $"The tables for {lookup} take {bytes / 1e6:F0} MB beside an index of {indexBytes / 1e6:F0} MB, "
        + $"and {milliseconds / 1000:F1} s to build.");
}
