using Geocode.Worker.Health;
using Geocode.Worker.Reindexing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Hosting;

/// <summary>
/// Serves <c>/healthz</c> and <c>/readyz</c> with the same report. Only readiness follows the servers, because restarting a
/// worker mends no outage.
/// </summary>
internal static class Probes
{
    public static void MapProbes(this WebApplication app)
    {
        var health = app.Services.GetRequiredService<WorkerHealth>();
        var current = app.Services.GetRequiredService<CurrentIndex>();
        var worker = app.Services.GetRequiredService<WorkerIdentity>();
        app.Map("/healthz", http => WriteAsync(http, StatusCodes.Status200OK));
        app.Map("/readyz", http => WriteAsync(http, StatusCodes.Status503ServiceUnavailable));

        Task WriteAsync(HttpContext http, int statusIfUnready)
        {
            var ready = health.IsReady && !app.Lifetime.ApplicationStopping.IsCancellationRequested;
            http.Response.StatusCode = ready ? StatusCodes.Status200OK : statusIfUnready;
            return http.Response.WriteAsJsonAsync(new
            {
                Status = !ready ? "unready" : health.Reindex.IsGood ? "ready" : "degraded",
                Worker = worker.Name,
                current.Value?.ReferenceVersion,
                Checks = health.All.ToDictionary(check => check.Name, check => check.Problem ?? "ok"),
            });
        }
    }
}
