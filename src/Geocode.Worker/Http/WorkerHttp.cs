using Geocode.Worker.Http.Serving;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Http;

/// <summary>Serves the HTTP routes in a worker, if its settings name an address for them.</summary>
internal static class WorkerHttp
{
    public static IServiceCollection AddHttp(this IServiceCollection services, IConfiguration settings)
    {
        var options = HttpOptions.From(settings);
        if (string.IsNullOrWhiteSpace(options.Urls))
        {
            return services;
        }

        var urls = options.CheckUrls(options.Urls, HttpOptions.UrlsKey);
        return services.AddHostedService(provider => ActivatorUtilities.CreateInstance<Service>(provider, urls, options));
    }

    private sealed class Service(ListenUrls urls, HttpOptions options, CurrentIndex current, ILoggerFactory logs)
        : BackgroundService
    {
        private WebApplication? _app;

        public override async Task StartAsync(CancellationToken cancellationToken)
        {
            var builder = WebServer.CreateBuilder(urls, logs);
            builder.Services.AddSingleton<IHostLifetime, WorkersLifetime>();
            _app = HttpServer.Build(builder, urls, options, current, Math.Max(1, Environment.ProcessorCount / 2));
            await _app.ListenAsync(urls, cancellationToken);
            await base.StartAsync(cancellationToken);
        }

        public override async Task StopAsync(CancellationToken cancellationToken)
        {
            await base.StopAsync(cancellationToken);
            await using var app = Interlocked.Exchange(ref _app, null);
            await (app?.StopAsync(cancellationToken) ?? Task.CompletedTask);
        }

        // Later indexes get their tables before they are swapped in.
        protected override async Task ExecuteAsync(CancellationToken stoppingToken) =>
            await (await current.WaitAsync(stoppingToken)).Geocoder.PrepareLookupsAsync().WaitAsync(stoppingToken);
    }

    /// <summary>Leaves the signals to the worker, which stops this server in its turn.</summary>
    private sealed class WorkersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
