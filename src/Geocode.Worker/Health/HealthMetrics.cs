using System.Diagnostics.Metrics;
using Geocode.Worker.Telemetry;

namespace Geocode.Worker.Health;

/// <summary>What the probes say, as gauges.</summary>
internal static class HealthMetrics
{
    public static void Observe(IMeterFactory meters, WorkerHealth health)
    {
        var meter = meters.Create(TelemetryRegistration.Name);
        meter.CreateObservableGauge("geocode.ready", () => health.IsReady ? 1 : 0, description: "1 while /readyz answers 200.");
        meter.CreateObservableGauge(
            "geocode.check.failing",
            () => health.All.Select(
                check => new Measurement<int>(check.IsGood ? 0 : 1, new KeyValuePair<string, object?>("check", check.Name))),
            description: "1 while a health check fails.");
    }
}
