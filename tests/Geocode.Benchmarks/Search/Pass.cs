using System.Diagnostics;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Evaluation;

namespace Geocode.Benchmarks.Search;

/// <summary>One timed pass of a searcher over all queries, on one thread.</summary>
/// <param name="Answers">For each query, the street offered and the time taken.</param>
/// <param name="BytesPerQuery">The mean allocation on the calling thread.</param>
internal sealed record Pass(Pass.Answer[] Answers, double BytesPerQuery)
{
    private const int EnginePasses = 5, Turns = 9;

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

    /// <summary>Warms up, makes the passes in a shuffled order, and returns the one with the median time.</summary>
    public static Pass Measure(Geocoder geocoder, Query[] queries, int passes = EnginePasses)
    {
        var (search, order) = (SearchIn(geocoder), Shuffled(queries));
        Warm(search, queries, order);
        return Median(Enumerable.Range(0, passes).Select(_ => Run(search, queries, order)));
    }

    /// <summary>
    /// One pass of a peer takes a minute, in which a shared machine changes its speed. So the peer does a part at a time,
    /// and the engine makes a whole pass after each.
    /// </summary>
    public static (Pass Peer, Pass Engine) InTurns(Func<Address, long?> peer, Geocoder geocoder, Query[] queries)
    {
        var order = Shuffled(queries);
        Warm(peer, queries, order);
        var turns = order.Chunk((order.Length + Turns - 1) / Turns)
            .Select(part => (Peer: Run(peer, queries, part), Engine: Run(SearchIn(geocoder), queries, order))).ToList();
        return (
            new([.. turns.SelectMany(turn => turn.Peer.Answers)], turns.Average(turn => turn.Peer.BytesPerQuery)),
            Median(turns.Select(turn => turn.Engine)));
    }

    /// <summary>
    /// Two engines make whole passes in turns. Each query gets its shortest time, which has no interruption in it.
    /// </summary>
    public static (Pass First, Pass Second) Alternate(
        Func<Address, GeocodeResult> first, Func<Address, GeocodeResult> second, Query[] queries)
    {
        var (one, other, order) = (StreetOf(first), StreetOf(second), Shuffled(queries));
        Warm(one, queries, order);
        Warm(other, queries, order);
        var turns = Enumerable.Range(0, Turns).Select(_ => (Run(one, queries, order), Run(other, queries, order))).ToList();
        return (BestOfEach(turns.ConvertAll(turn => turn.Item1)), BestOfEach(turns.ConvertAll(turn => turn.Item2)));
    }

    private static Func<Address, long?> SearchIn(Geocoder geocoder) => StreetOf(address => geocoder.Resolve(address));

    private static Func<Address, long?> StreetOf(Func<Address, GeocodeResult> resolve) =>
        address => resolve(address).Candidates is [var best, ..] ? best.StreetId : null;

    private static Pass BestOfEach(List<Pass> passes) => passes[^1] with
    {
        Answers = [.. passes[0].Answers.Select((_, i) => passes.Select(pass => pass.Answers[i]).MinBy(one => one.Microseconds))],
    };

    private static int[] Shuffled(Query[] queries)
    {
        int[] order = [.. Enumerable.Range(0, queries.Length)];
        new Random(1).Shuffle(order);
        return order;
    }

    private static void Warm(Func<Address, long?> search, Query[] queries, int[] order)
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; Stopwatch.GetElapsedTime(start) < WarmUp; i++)
        {
            search(queries[order[i % order.Length]].Address);
        }
    }

    private static Pass Median(IEnumerable<Pass> passes)
    {
        var sorted = passes.OrderBy(pass => pass.Microseconds.Mean).ToList();
        return sorted[sorted.Count / 2];
    }

    private static Pass Run(Func<Address, long?> search, Query[] queries, int[] order)
    {
        var answers = new Answer[order.Length];
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < order.Length; i++)
        {
            var query = queries[order[i]];
            var start = Stopwatch.GetTimestamp();
            var street = search(query.Address);
            answers[i] = new(query, street, (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency);
        }

        return new(answers, (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / order.Length);
    }

    internal readonly record struct Answer(Query Query, long? StreetId, double Microseconds);
}
