using System.Diagnostics.Metrics;
using Geocode.Worker.Telemetry;

namespace Geocode.Worker.Reindexing;

/// <summary>The index and its rebuilds.</summary>
internal sealed class IndexMetrics
{
    private readonly Counter<long> _rebuilds;
    private readonly Gauge<double> _buildTime;

    public IndexMetrics(IMeterFactory meters, CurrentIndex current)
    {
        var meter = meters.Create(TelemetryRegistration.Name);
        _rebuilds = meter.CreateCounter<long>("geocode.index.rebuilds", "{rebuild}", "Builds of the index, by outcome.")
            .StartAtZero("outcome", ["built", "failed"]);
        _buildTime = meter.CreateGauge<double>(
            "geocode.index.build_duration", "s", "How long the served index took to load and build.");
        Observe("geocode.index.size", "By", "The memory that the index holds.", index => index.Geocoder.Statistics.Bytes);
        Observe("geocode.index.age", "s", "The time since the index was built.", index => index.Age().TotalSeconds);
        Observe("geocode.index.reference_version", null, "The version that is served.", index => index.ReferenceVersion);
        Observe("geocode.index.towns", null, "Cities and districts in the index.", index => index.Geocoder.Statistics.Towns);
        Observe("geocode.index.streets", null, "Street pieces in the index.", index => index.Geocoder.Statistics.Streets);
        Observe("geocode.index.houses", null, "House numbers in the index.", index => index.Geocoder.Statistics.Houses);

        void Observe(string name, string? unit, string description, Func<ServedIndex, double> read) =>
            meter.CreateObservableGauge(
                name, IEnumerable<Measurement<double>> () =>
                    current.Value is { } index ? [new(read(index))] : [], unit, description);
    }

    public void Rebuilt(bool succeeded, TimeSpan took)
    {
        _rebuilds.Add(1, new KeyValuePair<string, object?>("outcome", succeeded ? "built" : "failed"));
        if (succeeded)
        {
            _buildTime.Record(took.TotalSeconds);
        }
    }
}
