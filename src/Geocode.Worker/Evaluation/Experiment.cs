using Geocode.Contracts;
using Geocode.Engine;

namespace Geocode.Worker.Evaluation;

/// <summary>The paper's experiment for one form of query.</summary>
/// <param name="Levels">The outcomes, by number of errors.</param>
/// <param name="Milliseconds">The time a query takes on one thread, over all levels.</param>
/// <param name="Calibration">How far confidence can be trusted, over all levels.</param>
internal sealed record Experiment(IReadOnlyList<Tally> Levels, Latency Milliseconds, Calibration Calibration)
{
    // Enough calls for the runtime to replace its first, slow compilation of the search.
    private const int WarmUpQueries = 10_000;

    public static Experiment Run(
        Geocoder geocoder,
        IReadOnlyList<LabelledQuery> queries,
        Func<LabelledQuery, Address> form,
        TimeProvider time,
        CancellationToken cancellation)
    {
        Trial Try(LabelledQuery query)
        {
            cancellation.ThrowIfCancellationRequested();
            var address = form(query);
            var start = time.GetTimestamp();
            var result = geocoder.Resolve(address);
            return Trial.Of(query, result, time.GetElapsedTime(start).TotalMilliseconds);
        }

        for (var i = 0; i < WarmUpQueries; i++)
        {
            Try(queries[i % queries.Count]);
        }

        return Of([.. queries.Select(Try)]);
    }

    public static Experiment Of(IReadOnlyList<Trial> trials) => new(
        [.. trials.GroupBy(trial => trial.Query.Errors).Select(level => Tally.Of(level.Key, [.. level]))],
        Latency.Of(trials.Select(trial => trial.Milliseconds)),
        Calibration.Of(trials));
}
