using Geocode.Worker.Configuration;
using Geocode.Worker.Database;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Reindexing;

/// <summary>Keeps the index of a process without a broker up to date, by reading the reference's version now and then.</summary>
internal static partial class ReferencePoll
{
    /// <summary>Without a first index the command fails. After that, the old one is served until a rebuild succeeds.</summary>
    public static async Task FollowAsync(
        IConfiguration settings, Func<ServedIndex, Task> serve, ILoggerFactory logs, CancellationToken stopping)
    {
        await using var database = Postgres.CreateDataSource(settings);
        var loader = new IndexLoader(database, settings, TimeProvider.System, logs.CreateLogger<IndexLoader>());
        var log = logs.CreateLogger(typeof(ReferencePoll));
        async Task<long> RefreshAsync(long? served)
        {
            if (await loader.ReadVersionAsync(stopping) == served)
            {
                return served.Value;
            }

            var index = await loader.LoadAsync(stopping);
            await serve(index);
            return index.ReferenceVersion;
        }

        var pause = settings.GetSection(ReindexOptions.Section).GetChecked<ReindexOptions>().PollInterval;
        for (var version = await RefreshAsync(null); ;)
        {
            await Task.Delay(pause, stopping);
            try
            {
                version = await RefreshAsync(version);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogStale(log, version, error is UserErrorException ? error.Message
                    : DatabaseErrors.IsDatabaseError(error) ? DatabaseErrors.Explain(error)
                    : error.GetType().Name);
            }
        }
    }

    [LoggerMessage(711, LogLevel.Warning, "Reference version {ReferenceVersion} is still served. {Problem}")]
    private static partial void LogStale(ILogger log, long referenceVersion, string problem);
}
