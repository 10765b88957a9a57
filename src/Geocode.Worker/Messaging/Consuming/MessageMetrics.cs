using System.Diagnostics.Metrics;
using Geocode.Worker.Telemetry;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>What goes through the queues.</summary>
internal sealed class MessageMetrics
{
    public const string Handled = "handled";
    public const string Parked = "parked";
    public const string Renewed = "renewed";

    private static readonly double[] DurationBuckets = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15];

    private readonly Counter<long> _messages;
    private readonly Histogram<double> _duration;

    public MessageMetrics(IMeterFactory meters, IEnumerable<QueueRoute> routes)
    {
        var meter = meters.Create(TelemetryRegistration.Name);
        _messages = meter.CreateCounter<long>("geocode.messages", "{message}", "Messages taken, by queue and outcome.");
        _duration = meter.CreateHistogram<double>(
            "geocode.message.duration",
            "s",
            "From the delivery of a message until the broker has its answer.",
            advice: new() { HistogramBucketBoundaries = DurationBuckets });
        foreach (var route in routes)
        {
            _messages.StartAtZero("outcome", [Handled, Parked, Renewed], [new("queue", route.Name)]);
        }
    }

    public void MessageEnded(string queue, string outcome, TimeSpan took)
    {
        var name = new KeyValuePair<string, object?>("queue", queue);
        _messages.Add(1, name, new("outcome", outcome));
        _duration.Record(took.TotalSeconds, name);
    }
}
