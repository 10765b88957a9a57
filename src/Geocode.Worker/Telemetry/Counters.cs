using System.Diagnostics.Metrics;

namespace Geocode.Worker.Telemetry;

/// <summary>Prometheus sees no increase in a series that first appears at 1, so an alert would miss the first event.</summary>
internal static class Counters
{
    public static Counter<long> StartAtZero(
        this Counter<long> counter, string label, IEnumerable<string> values, params KeyValuePair<string, object?>[] others)
    {
        foreach (var value in values)
        {
            counter.Add(0, [.. others, new(label, value)]);
        }

        return counter;
    }
}
