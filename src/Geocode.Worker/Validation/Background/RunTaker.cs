using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;
using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;

namespace Geocode.Worker.Validation.Background;

/// <summary>Decides which runs this worker lends a hand in, and works on them with the index that it serves.</summary>
internal sealed partial class RunTaker(
    NpgsqlDataSource database,
    CurrentIndex current,
    RebuildRequests rebuilds,
    WorkerHealth health,
    ValidationOptions options,
    ValidationMetrics metrics,
    TimeProvider time,
    ILogger<RunTaker> log) : IDisposable
{
    /// <summary>For a deadlock or a dropped connection. After a real outage the run is simply found again.</summary>
    private const int Retries = 3;

    /// <summary>After so long without a step, nobody with a better index is going to work on a run.</summary>
    private static readonly TimeSpan Unattended = TimeSpan.FromSeconds(30);

    private readonly ValidationRunner _runner = new(
        database, () => IndexOf(current.Required), options.WorkerParallelism, DatabaseRetry.Create(time, Retries))
    {
        Observer = metrics.Observe,
    };

    /// <summary>A defect recurs. A shortage of memory in a rebuild, or an odd error of a breaking connection, does not.</summary>
    private readonly ResiliencePipeline _throughSurprises = new ResiliencePipelineBuilder { TimeProvider = time }
        .AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(
                error => error is not OutdatedIndexException && !ValidationChores.IsForeseen(error)),
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromSeconds(2),
        })
        .Build();

    /// <summary>Works on the run whose turn it is, if there is one for this worker. Returns it once it has ended.</summary>
    public async Task<ValidationRun?> TakeAsync(SourceOptions source, CancellationToken cancellation)
    {
        var run = await RunQueue.HeadAsync(database, source.Name, cancellation);
        metrics.Observe(source.Name, run);
        if (run is null || !HasIndexFor(run) || !await WorkAsync(source, run, cancellation))
        {
            return null;
        }

        var ended = await RunQueue.ReadAsync(database, run.Id, cancellation);
        var counts = ended.Counts;
        if (ended.State == RunState.Completed)
        {
            var level = counts.Unwritten > 0 ? LogLevel.Warning
                : run.By == StartedBy.Watch ? LogLevel.Debug
                : LogLevel.Information;
            var (rows, resolved, unwritten) = (counts[Count.RowsRead], counts[Count.RowsResolved], counts.Unwritten);
            LogCompleted(log, level, ended.Id, source.Name, rows, resolved, unwritten, ended.DryRun);
        }
        else
        {
            LogEndedEarly(log, ended.Id, source.Name, ended.State.ToSql(), ended.Reason);
        }

        return ended;
    }

    public void Dispose() => _runner.Dispose();

    private static ValidationIndex IndexOf(ServedIndex served) =>
        new(served.Geocoder, served.ReferenceVersion, served.Fingerprint, served.ReadAt);

    /// <summary>
    /// A run that follows an import must see the imported data, so a worker first finishes its rebuild. Nor does it mix its
    /// own verdicts into those of a process with another engine or other views, for as long as that one is at work.
    /// </summary>
    private bool HasIndexFor(ValidationRun run) => current.Value is { } served && (
        run.State > RunState.Checking
        || run.Undoes is not null
        || run.Basis == IndexOf(served).Basis
        || served.ReferenceVersion > run.ReferenceVersion
        || (served.ReferenceVersion == run.ReferenceVersion
            ? run.Basis is null or ValidationRun.MixedBasis || run.Idle > Unattended
            : !health[Reindexer.RebuildCheck].IsGood && run.Idle > Unattended));

    private async Task<bool> WorkAsync(SourceOptions source, ValidationRun run, CancellationToken cancellation)
    {
        var (version, readAt) = (current.Required.ReferenceVersion, current.Required.ReadAt);
        try
        {
            return await _throughSurprises.ExecuteAsync(async token => await _runner.WorkAsync(source, run, token), cancellation);
        }
        catch (OutdatedIndexException)
        {
            if (current.Required is { IsOutdated: false } served && served.ReadAt == readAt)
            {
                LogOutdated(log, source.Name, version);
                served.IsOutdated = true;
                rebuilds.Notify();
            }

            return false;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !ValidationChores.IsForeseen(error))
        {
            // Left as it is, the run would meet the same error for ever. The error's own text may quote an address.
            LogUnforeseen(log, run.Id, error.GetType().Name, error.StackTrace);
            var reason = $"A worker failed with {error.GetType().Name}; its log has the details.";
            await RunQueue.FailAsync(database, run, reason, cancellation);
            return true;
        }
    }

    [LoggerMessage(EventId = 400, Message =
        "Run {RunId} of {Source} completed: {Rows} rows, {Resolved} resolved, {Unwritten} not written, dry run {DryRun}.")]
    private static partial void LogCompleted(
        ILogger log, LogLevel level, long runId, string source, long rows, long resolved, long unwritten, bool dryRun);

    [LoggerMessage(401, LogLevel.Error, "Run {RunId} of {Source} {State}: {Reason}")]
    private static partial void LogEndedEarly(ILogger log, long runId, string source, string state, string? reason);

    [LoggerMessage(402, LogLevel.Error, "Run {RunId} caused {Error}: {StackTrace}")]
    private static partial void LogUnforeseen(ILogger log, long runId, string error, string? stackTrace);

    [LoggerMessage(403, LogLevel.Information,
        "{Source} has verdicts from newer reference data than this index of version {ReferenceVersion}, so it is rebuilt first.")]
    private static partial void LogOutdated(ILogger log, string source, long referenceVersion);
}
