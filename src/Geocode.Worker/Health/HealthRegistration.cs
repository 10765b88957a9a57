using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Health;

/// <summary>Lets each part of the worker bring its own check.</summary>
internal static class HealthRegistration
{
    /// <summary>
    /// The check shows in the probes, the metrics and <c>geocode status</c>. Its owner asks for it with
    /// <c>[FromKeyedServices(name)] HealthCheck</c>, and reports to it.
    /// </summary>
    public static IServiceCollection AddHealthCheck(
        this IServiceCollection services, string name, Concern concern, string? initialProblem = null)
    {
        HealthCheck Find(IServiceProvider provider) => provider.GetRequiredKeyedService<HealthCheck>(name);

        services.TryAddSingleton<WorkerHealth>();
        services.AddHealthChecks().Add(
            new(name, Find, concern == Concern.Advice ? HealthStatus.Degraded : HealthStatus.Unhealthy, tags: null));
        return services.AddSingleton(Find).AddKeyedSingleton(name, (provider, _) => new HealthCheck(
            name,
            concern,
            initialProblem,
            provider.GetRequiredService<TimeProvider>(),
            provider.GetRequiredService<ILogger<WorkerHealth>>()));
    }
}
