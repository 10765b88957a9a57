using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Reindexing;

/// <summary>Builds the first index and every later one, beside the one in use, and swaps it in only if it is sound.</summary>
internal sealed partial class Reindexer(
    IndexLoader loader,
    CurrentIndex current,
    RebuildRequests requests,
    RebuildReports reports,
    WorkerHealth health,
    IndexMetrics metrics,
    IOptions<ReindexOptions> options,
    TimeProvider time,
    ILogger<Reindexer> log) : BackgroundService
{
    public const string IndexCheck = "index";

    /// <summary>Fails while an old index is served because a rebuild failed.</summary>
    public const string RebuildCheck = "reindex";

    private static readonly TimeSpan PollWithoutIndex = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LastRetry = TimeSpan.FromMinutes(5);

    /// <summary>By then the requests and the validation chunks that began on the old index have ended.</summary>
    private static readonly TimeSpan CollectAfter = TimeSpan.FromSeconds(2);

    private Failure? _failure;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await using var collector = time.CreateTimer(
            _ => ReturnMemory(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        for (List<ReplyAddress> orders = []; ; orders = await requests.NextAsync(Poll(), stoppingToken))
        {
            var version = await TryReadVersionAsync(stoppingToken);
            if (orders.Count > 0 || (version is not null && IsDue(version.Value)))
            {
                var started = time.GetTimestamp();
                var problem = await RebuildAsync(version, stoppingToken);
                var took = time.GetElapsedTime(started);
                metrics.Rebuilt(problem is null, took);
                collector.Change(CollectAfter, Timeout.InfiniteTimeSpan);
                if (problem is null || orders.Count > 0 || _failure is { Attempts: 1 })
                {
                    reports.Send(Report(took, problem), orders, stoppingToken);
                }
            }
        }
    }

    /// <summary>
    /// The old index and the leavings of the build are large and old, so the collector would keep them for hours.
    /// </summary>
    public static void ReturnMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private TimeSpan Poll() => current.Value is null ? PollWithoutIndex : options.Value.PollInterval;

    /// <summary>A version can also go down, when a backup is restored. A failed one is tried again, ever more rarely.</summary>
    private bool IsDue(long version) => _failure is null
        ? version != current.Value?.ReferenceVersion || current.Value.IsOutdated
        : version != _failure.Version || time.GetElapsedTime(_failure.At) >= _failure.Pause;

    private async Task<long?> TryReadVersionAsync(CancellationToken stopping)
    {
        try
        {
            return await loader.ReadVersionAsync(stopping);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            // The database check names an outage too, but not a missing right to read the version.
            if (current.Value is null)
            {
                health[IndexCheck].Suspend(Explain(error));
            }

            if (health.Database.IsGood && !DatabaseErrors.IsTransient(error) && error is not UserErrorException)
            {
                Fail(null, Explain(error));
            }

            return null;
        }
    }

    /// <summary>Returns why the rebuild failed, or null.</summary>
    private async Task<string?> RebuildAsync(long? version, CancellationToken stopping)
    {
        using var activity = Tracing.Source.StartActivity("rebuild index");
        try
        {
            if (current.Value is null && _failure is null)
            {
                health[IndexCheck].Suspend("The index is being built.");
            }

            var index = await loader.LoadAsync(stopping);
            await index.Geocoder.PrepareLikeAsync(current.Value?.Geocoder).WaitAsync(stopping);
            current.Swap(index);
            _failure = null;
            health[IndexCheck].Pass();
            health[RebuildCheck].Pass();
            var size = current.Required.Geocoder.Statistics;
            LogBuilt(log, current.Required.ReferenceVersion, size.Towns, size.Streets, size.Houses, size.Bytes);
            return null;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            if (error is not UserErrorException && !DatabaseErrors.IsDatabaseError(error))
            {
                LogUnforeseen(log, error);
            }

            Fail(version, Explain(error));
            return Explain(error);
        }
    }

    private void Fail(long? version, string problem)
    {
        _failure = new(version, time.GetTimestamp(), _failure is { } last && last.Version == version ? last.Attempts + 1 : 1);
        if (current.Value is { } old)
        {
            health[RebuildCheck].Fail($"The rebuild failed, so version {old.ReferenceVersion} is still served. {problem}");
        }
        else
        {
            health[IndexCheck].Fail(problem);
        }
    }

    private static string Explain(Exception error) => error switch
    {
        UserErrorException => error.Message,
        _ when error.GetBaseException() is OutOfMemoryException =>
            "There is too little memory to build the index. Give the worker more.",
        _ when DatabaseErrors.IsDatabaseError(error) || DatabaseErrors.IsTransient(error) => DatabaseErrors.Explain(error),
        _ => $"The build failed with {error.GetType().Name}; the worker's log has the details.",
    };

    private IndexRebuilt Report(TimeSpan took, string? problem) =>
        reports.Describe() with { Seconds = Math.Round(took.TotalSeconds, 3), Error = problem };

    [LoggerMessage(300, LogLevel.Information,
        "Serving reference version {ReferenceVersion}: {Towns} towns, {Streets} streets and {Houses} houses in {Bytes} bytes.")]
    private static partial void LogBuilt(ILogger log, long referenceVersion, int towns, int streets, int houses, long bytes);

    [LoggerMessage(301, LogLevel.Error, "The index could not be built.")]
    private static partial void LogUnforeseen(ILogger log, Exception error);

    private sealed record Failure(long? Version, long At, int Attempts)
    {
        public TimeSpan Pause => TimeSpan.FromTicks(Math.Min(LastRetry.Ticks, FirstRetry.Ticks << Math.Min(Attempts - 1, 16)));
    }
}
