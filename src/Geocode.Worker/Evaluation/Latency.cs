namespace Geocode.Worker.Evaluation;

/// <summary>The mean and the nearest-rank percentiles of some times, in the unit of those times.</summary>
internal sealed record Latency(double Mean, double P50, double P90, double P99, double P999, double Max)
{
    public static Latency Of(IEnumerable<double> times)
    {
        double[] sorted = [.. times.Order()];
        double PerMille(long rank) => sorted[(((sorted.Length * rank) + 999) / 1000) - 1];
        return new(sorted.Average(), PerMille(500), PerMille(900), PerMille(990), PerMille(999), sorted[^1]);
    }
}
