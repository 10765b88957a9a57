using Geocode.Worker.Configuration;
using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using OpenTelemetry.Metrics;

namespace Geocode.Worker.Hosting;

/// <summary>Puts the worker together and runs it until it is told to stop.</summary>
internal static class WorkerHost
{
    /// <summary>What the services need to stop, on top of the time that the messages in hand are given.</summary>
    private static readonly TimeSpan StopAllowance = TimeSpan.FromSeconds(8);

    public static async Task RunAsync(IConfiguration settings, string urls)
    {
        // The index is built on all cores of the pool, and requests must not queue behind that.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 2, 1);

        var app = Build(settings, urls);

        // The host's own timeout only cancels, and cancelling a query blocks for as long as its server hangs.
        var patience = app.Services.GetRequiredService<IOptions<HostOptions>>().Value.ShutdownTimeout;
        using var deadline = new CancellationTokenSource();
        using var countdown = app.Lifetime.ApplicationStopping.Register(() => deadline.CancelAfter(patience));
        try
        {
            await ServeAsync(app, urls).WaitAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            // The broker takes back whatever is not acknowledged, and PostgreSQL whatever is not committed.
        }
    }

    private static async Task ServeAsync(WebApplication app, string urls)
    {
        await using var owned = app;
        var services = app.Services.GetServices<IHostedService>().OfType<BackgroundService>().ToList();
        await StartAsync(app, urls);
        await app.WaitForShutdownAsync();

        // The host would end with code 0, and a service manager would see no cause to restart it.
        if (services.Find(service => service.ExecuteTask is { IsFaulted: true }) is { } crashed)
        {
            throw new UserErrorException(
                $"The worker stopped because its {crashed.GetType().Name} failed. The log has the details.");
        }
    }

    private static WebApplication Build(IConfiguration settings, string urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Configuration.AddConfiguration(settings);
        builder.WebHost.UseKestrelCore().UseUrls(urls);
        builder.Logging.AddWorkerLogs(settings);

        var database = Postgres.CreateDataSource(settings);
        builder.Services
            .AddRoutingCore()
            .AddSingleton(_ => database)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<WorkerIdentity>()
            .AddCheckedOptions<WorkerOptions>(settings.GetSection(WorkerOptions.Section))
            .AddWorkerTelemetry(settings, WorkerIdentity.ProgramVersion)
            .AddAnswering(BrokerAddress.From(settings))
            .AddHealthCheck(WorkerHealth.DatabaseCheck, Concern.Database, "PostgreSQL has not been reached yet.")
            .AddHostedService<DatabaseWatch>()
            .AddFeatures(settings)
            .AddConsuming();
        builder.Services.AddOptions<HostOptions>().Configure<IOptions<WorkerOptions>>(
            (host, worker) => host.ShutdownTimeout = worker.Value.ShutdownTimeout + StopAllowance);

        var app = builder.Build();

        // What is counted before the provider exists is lost, and the counters start at zero when they are made.
        app.Services.GetRequiredService<MeterProvider>();
        app.MapProbes();
        app.MapPrometheusScrapingEndpoint();
        return app;
    }

    private static async Task StartAsync(WebApplication app, string urls)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or FormatException or InvalidOperationException or ArgumentException
            or System.Net.Sockets.SocketException)
        {
            await app.StopAsync();
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new UserErrorException($"Cannot listen on {urls}: {cause}. Name another http:// address with --urls.", error);
        }
    }
}
