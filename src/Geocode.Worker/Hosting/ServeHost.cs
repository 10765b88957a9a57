using Geocode.Engine;
using Geocode.Worker.Http;
using Geocode.Worker.Http.Serving;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Telemetry;
using Geocode.Worker.Web;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Hosting;

/// <summary>Serves the HTTP routes without a broker. It listens at once, and is ready when the index is built.</summary>
internal static partial class ServeHost
{
    private static readonly TimeSpan StopAllowance = TimeSpan.FromSeconds(5);

    /// <param name="settings">The settings.</param>
    /// <param name="urls">Where to listen.</param>
    /// <param name="fromFiles">Builds the index; null to take it from PostgreSQL, and to follow the changes there.</param>
    public static async Task RunAsync(IConfiguration settings, ListenUrls urls, Func<CancellationToken, Geocoder>? fromFiles)
    {
        // Threads beyond those at work on the index are what refuses an overload quickly.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 2, 1);
        using var logs = LoggerFactory.Create(builder => builder.AddWorkerLogs(settings));
        var (current, log) = (new CurrentIndex(), logs.CreateLogger(typeof(ServeHost)));
        var builder = WebServer.CreateBuilder(urls, logs);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = StopAllowance)
            .Configure<ConsoleLifetimeOptions>(console => console.SuppressStatusMessages = true);
        await using var app = HttpServer.Build(builder, urls, HttpOptions.From(settings), current, Environment.ProcessorCount);
        await app.ListenAsync(urls);

        var stopping = app.Lifetime.ApplicationStopping;
        async Task ServeAsync(ServedIndex index)
        {
            await index.Geocoder.PrepareLookupsAsync().WaitAsync(stopping);
            current.Swap(index);
            Reindexer.ReturnMemory();
            LogReady(log, index.Geocoder.Statistics.Streets, index.Geocoder.Statistics.Houses, app.Urls.First());
        }

        try
        {
            await (fromFiles is null
                ? ReferencePoll.FollowAsync(settings, ServeAsync, logs, stopping)
                : ServeAsync(new(await Task.Run(() => fromFiles(stopping)).WaitAsync(stopping), 0, 0, TimeProvider.System)));
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Being told to stop is no failure, whatever it interrupts.
        }

        await app.WaitForShutdownAsync();
    }

    [LoggerMessage(710, LogLevel.Information, "Ready, with {Streets} streets and {Houses} houses. Try it at {Url}")]
    private static partial void LogReady(ILogger log, int streets, int houses, string url);
}
