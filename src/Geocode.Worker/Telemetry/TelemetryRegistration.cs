using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Geocode.Worker.Telemetry;

/// <summary>Registers metrics, traces and logs.</summary>
internal static class TelemetryRegistration
{
    /// <summary>The name of the one meter and the one source of spans.</summary>
    public const string Name = "Geocode";

    /// <summary>Traces leave the process only where OpenTelemetry's own variables name a collector.</summary>
    public static IServiceCollection AddWorkerTelemetry(this IServiceCollection services, IConfiguration settings, string version)
    {
        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource
                .AddService("geocode", serviceVersion: version)
                .AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(Name, "System.Runtime")
                .AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
        if (!string.IsNullOrEmpty(settings["OTEL_EXPORTER_OTLP_ENDPOINT"] ?? settings["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"]))
        {
            telemetry.WithTracing(traces => traces.AddSource(Name).AddOtlpExporter());
        }

        return services;
    }

    /// <summary>Logs go to standard error: as lines of text on a terminal, and as JSON objects anywhere else.</summary>
    public static void AddWorkerLogs(this ILoggingBuilder logs, IConfiguration settings)
    {
        const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";
        var defaults = new Dictionary<string, string?>
        {
            ["LogLevel:Default"] = "Information",
            ["LogLevel:MassTransit"] = "Critical", // It logs a stack trace for each message that an outage interrupts.
            ["LogLevel:Microsoft"] = "Warning",
            ["LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Critical", // A check logs its changes, not each probe.
            ["LogLevel:Microsoft.Extensions.Hosting"] = "Critical", // A failed start is reported in one line instead.
            ["LogLevel:Microsoft.Hosting.Lifetime"] = "Information",
            ["Console:FormatterName"] = Console.IsErrorRedirected ? "json" : "simple",
            ["Console:LogToStandardErrorThreshold"] = "Trace",
            ["Console:FormatterOptions:SingleLine"] = "true",
            ["Console:FormatterOptions:UseUtcTimestamp"] = "true",
        };
        var format = settings["Logging:Console:FormatterName"] ?? defaults["Console:FormatterName"];
        var isJson = string.Equals(format, "json", StringComparison.OrdinalIgnoreCase);
        defaults["Console:FormatterOptions:TimestampFormat"] = isJson ? Timestamp : $"{Timestamp} ";
        defaults["Console:FormatterOptions:IncludeScopes"] = isJson.ToString();

        var merged = new ConfigurationBuilder().AddInMemoryCollection(defaults).AddConfiguration(settings.GetSection("Logging"));
        logs.AddConfiguration(merged.Build())
            .AddConsole()
            .Configure(
                options => options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
    }
}
