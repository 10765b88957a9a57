using System.Diagnostics;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Evaluation;

namespace Geocode.Benchmarks.Search;

/// <summary>One timed pass of a searcher over all queries, on one thread.</summary>
/// <param name="Answers">For each query in its given order, the street offered and the time taken.</param>
/// <param name="BytesPerQuery">The mean allocation on the calling thread.</param>
internal sealed record Pass(Pass.Answer[] Answers, double BytesPerQuery)
{
    private const int EnginePasses = 5;

    // The runtime compiles hot code twice more in the background, the last time from a profile of these calls.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    public Latency Microseconds => Latency.Of(Answers.Select(answer => answer.Microseconds));

    /// <summary>Taken from among the other queries: in a loop of their own they would sit in the processor's cache.</summary>
    public double? CorrectlySpelledMicroseconds =>
        Answers.Where(answer => answer.Query.IsCorrectlySpelled).Average(answer => (double?)answer.Microseconds);

    /// <summary>The percentage of existing addresses that got a right street.</summary>
    public double? Found(string? group = null) => Answers
        .Where(answer => answer.Query.Expected is [_, ..] && (group is null || answer.Query.Group == group))
        .Average(answer => (double?)(answer.StreetId is { } id && answer.Query.Expected!.Contains(id) ? 100 : 0));

    /// <summary>The percentage of non-existing addresses that got a street.</summary>
    public double? Invented() =>
        Answers.Where(answer => answer.Query.Expected is []).Average(answer => (double?)(answer.StreetId is null ? 0 : 100));

    public static Pass Measure(Geocoder geocoder, Query[] queries) => Measure(
        address => geocoder.Resolve(address).Candidates is [var best, ..] ? best.StreetId : null, queries, EnginePasses);

    /// <summary>Warms up, makes the passes in a shuffled order, and returns the one with the median time.</summary>
    public static Pass Measure(Func<Address, long?> search, Query[] queries, int passes)
    {
        int[] order = [.. Enumerable.Range(0, queries.Length)];
        new Random(1).Shuffle(order);
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; Stopwatch.GetElapsedTime(start) < WarmUp; i++)
        {
            search(queries[order[i % order.Length]].Address);
        }

        return Enumerable.Range(0, passes).Select(_ => Run(search, queries, order))
            .OrderBy(pass => pass.Microseconds.Mean).ElementAt(passes / 2);
    }

    private static Pass Run(Func<Address, long?> search, Query[] queries, int[] order)
    {
        var answers = new Answer[queries.Length];
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        foreach (var i in order)
        {
            var start = Stopwatch.GetTimestamp();
            var street = search(queries[i].Address);
            answers[i] = new(queries[i], street, (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency);
        }

        return new(answers, (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / queries.Length);
    }

    internal readonly record struct Answer(Query Query, long? StreetId, double Microseconds);
}
