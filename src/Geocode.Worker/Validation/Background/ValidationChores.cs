using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Watching;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>
/// What a worker does for validation, each chore in a loop of its own. All of them find their work in the database, so
/// after any failure it is enough to do the chore again.
/// </summary>
internal sealed class ValidationChores(
    NpgsqlDataSource database,
    IReadOnlyList<SourceOptions> sources,
    ValidationOptions options,
    RunTaker runs,
    RunNotices notices,
    ValidationMetrics metrics,
    WorkerHealth health,
    TimeProvider time,
    ILogger<ValidationChores> log) : BackgroundService
{
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WatchPoll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan MetricsInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>A timer does not follow a clock that is set, or a machine that sleeps.</summary>
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(1);

    /// <summary>Does the work once, and returns how long to wait until the next time.</summary>
    private delegate Task<TimeSpan> Chore(CancellationToken cancellation);

    /// <summary>Whether the error has a message that is ours, and so is fit for the log.</summary>
    public static bool IsForeseen(Exception error) =>
        error is UserErrorException || DatabaseErrors.IsDatabaseError(error) || DatabaseErrors.IsTransient(error);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(Chores().Select(chore => RepeatAsync(chore.Name, chore.Work, stoppingToken)));

    private IEnumerable<(string Name, Chore Work)> Chores()
    {
        yield return ("expiry", ExpireAsync);
        yield return ("validation notices", SendNoticesAsync);
        foreach (var source in sources)
        {
            yield return ($"source {source.Name}", cancellation => CheckAsync(source, cancellation));
            yield return ($"runs of {source.Name}", cancellation => TakeRunAsync(source, cancellation));
            yield return ($"metrics of {source.Name}", cancellation => MeasureAsync(source, cancellation));
            if (SourceSchedule.Of(source) is { } schedule)
            {
                yield return ($"schedule of {source.Name}", cancellation => ServeAsync(schedule, cancellation));
            }
        }
    }

    private async Task RepeatAsync(string name, Chore chore, CancellationToken stopping)
    {
        // It has no part in readiness: a broken source must not keep the worker from its queues.
        var check = new HealthCheck(name, Concern.Advice, null, time, log);
        for (TimeSpan pause; ; await Task.Delay(pause, time, stopping))
        {
            pause = Poll;
            try
            {
                if (health.Database.IsGood)
                {
                    pause = await chore(stopping);
                    check.Pass();
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                check.Fail(
                    error is UserErrorException ? error.Message
                    : IsForeseen(error) ? DatabaseErrors.Explain(error)
                    : $"{error.GetType().Name} {error.StackTrace}");
                pause = DatabaseErrors.IsTransient(error) ? Poll : PauseAfterFault;
            }
        }
    }

    private async Task<TimeSpan> ExpireAsync(CancellationToken cancellation)
    {
        await Expiry.ExpireResultsAsync(database, options, cancellation);
        await Expiry.ExpireRunsAsync(database, options, cancellation);
        return Hour;
    }

    private async Task<TimeSpan> SendNoticesAsync(CancellationToken cancellation)
    {
        if (health.Broker.IsGood)
        {
            await notices.SendDueAsync(cancellation);
        }

        return Poll;
    }

    /// <summary>A wrong name or grant shows in the log when the worker starts, and not only at night.</summary>
    private async Task<TimeSpan> CheckAsync(SourceOptions source, CancellationToken cancellation)
    {
        await SourceCheck.DescribeAsync(database, source, dryRun: false, cancellation);
        return Hour;
    }

    private async Task<TimeSpan> TakeRunAsync(SourceOptions source, CancellationToken cancellation)
    {
        var ended = await runs.TakeAsync(source, cancellation);
        if (ended is null)
        {
            var watch = await Watch.ServeAsync(database, source, cancellation);
            return watch switch { WatchState.RunRequested => TimeSpan.Zero, WatchState.Idle => WatchPoll, _ => Poll };
        }

        // The pause lets the changes of a busy table gather, so that they do not make a run each.
        if (ended is { By: StartedBy.Watch, State: RunState.Completed })
        {
            return WatchPoll;
        }

        await MeasureAsync(source, cancellation);
        await SendNoticesAsync(cancellation);
        return TimeSpan.Zero;
    }

    private async Task<TimeSpan> MeasureAsync(SourceOptions source, CancellationToken cancellation)
    {
        await metrics.RefreshAsync(source.Name, cancellation);
        return MetricsInterval;
    }

    private async Task<TimeSpan> ServeAsync(SourceSchedule schedule, CancellationToken cancellation)
    {
        var next = await schedule.ServeAsync(database, time.GetUtcNow(), cancellation);
        return TimeSpan.FromTicks(Math.Clamp((next - time.GetUtcNow()).Ticks, TimeSpan.TicksPerMillisecond, LongestSleep.Ticks));
    }
}
