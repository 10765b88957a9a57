using Geocode.Worker.Configuration;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Serving;
using Geocode.Worker.Telemetry;
using Geocode.Worker.Web;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Hosting;

/// <summary>Serves the review page until it is told to stop. Its index follows what is learned.</summary>
internal static class ReviewHost
{
    /// <param name="settings">The settings.</param>
    /// <param name="urls">Where to listen.</param>
    /// <param name="desk">Carries out the decisions.</param>
    /// <param name="announce">Gets the links, once the page can be used.</param>
    public static async Task RunAsync(IConfiguration settings, ListenUrls urls, Desk desk, Action<IEnumerable<string>> announce)
    {
        var options = settings.GetSection(ReviewOptions.Section).GetChecked<ReviewOptions>();
        var tables = await ReferenceTables.FindAsync(desk.Database, settings, CancellationToken.None);
        using var logs = LoggerFactory.Create(logging =>
        {
            // The host would name its address, which is of no use without the token.
            logging.AddWorkerLogs(settings);
            logging.AddFilter("Microsoft.Hosting.Lifetime", LogLevel.Warning);
        });
        using var backlog = new Backlog(desk.Database, desk.Table);
        var (current, link) = (new CurrentIndex(), new SecretLink());
        var builder = WebServer.CreateBuilder(urls, logs);
        builder.Services.Configure<ConsoleLifetimeOptions>(console => console.SuppressStatusMessages = true);
        await using var app = ReviewServer.Build(builder, urls, link, new(desk, backlog, current, tables, options), options);
        await app.ListenAsync(urls);

        var stopping = app.Lifetime.ApplicationStopping;
        async Task ServeAsync(ServedIndex index)
        {
            await index.Geocoder.PrepareLookupsAsync().WaitAsync(stopping);
            var isFirst = current.Value is null;
            current.Swap(index);
            if (isFirst)
            {
                announce(app.Urls.Select(link.At));
            }
        }

        try
        {
            await ReferencePoll.FollowAsync(settings, ServeAsync, logs, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Being told to stop is no failure, whatever it interrupts.
        }

        await app.WaitForShutdownAsync();
    }
}
