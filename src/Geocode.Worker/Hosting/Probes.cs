using System.Diagnostics.Metrics;
using Geocode.Worker.Health;
using Geocode.Worker.Reindexing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Geocode.Worker.Hosting;

/// <summary>
/// Serves <c>/healthz</c> and <c>/readyz</c> with the same report. Only readiness follows the servers, because restarting a
/// worker mends no outage.
/// </summary>
internal static class Probes
{
    public static void MapProbes(this WebApplication app)
    {
        var current = app.Services.GetRequiredService<CurrentIndex>();
        var worker = app.Services.GetRequiredService<WorkerIdentity>();
        HealthMetrics.Observe(app.Services.GetRequiredService<IMeterFactory>(), app.Services.GetRequiredService<WorkerHealth>());
        app.MapHealthChecks("/readyz", new() { ResponseWriter = WriteAsync });
        app.MapHealthChecks(
            "/healthz",
            new() { ResponseWriter = WriteAsync, ResultStatusCodes = { [HealthStatus.Unhealthy] = StatusCodes.Status200OK } });

        Task WriteAsync(HttpContext http, HealthReport report) => http.Response.WriteAsJsonAsync(new
        {
            Status = report.Status switch
            {
                HealthStatus.Healthy => "ready",
                HealthStatus.Degraded => "degraded",
                _ => "unready",
            },
            Worker = worker.Name,
            current.Value?.ReferenceVersion,
            Checks = report.Entries.ToDictionary(check => check.Key, check => check.Value.Description ?? "ok"),
        });
    }
}
