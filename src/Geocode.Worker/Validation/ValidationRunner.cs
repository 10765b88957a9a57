using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;
using Npgsql;
using Polly;

namespace Geocode.Worker.Validation;

/// <summary>
/// Works on runs, in a command or in a worker. It keeps nothing between steps: each step is one transaction that finds its
/// work in the database, so any number of processes share a run, and any of them may die.
/// </summary>
/// <param name="database">Holds both the runs and the user's tables.</param>
/// <param name="currentIndex">Asked again for each chunk, so that a run does not keep an old index alive.</param>
/// <param name="parallelism">How many steps this process takes at once, over all sources.</param>
/// <param name="retry">Carries a step through a short outage.</param>
internal sealed class ValidationRunner(
    NpgsqlDataSource database, Func<ValidationIndex> currentIndex, int parallelism, ResiliencePipeline retry)
    : IDisposable
{
    /// <summary>After so long without a step, a run that was begun with other settings than ours has lost its process.</summary>
    public static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim _lanes = new(parallelism);

    /// <summary>Told the state of a run before each step and at its end, from any thread.</summary>
    public Action<ValidationRun>? Observer { get; init; }

    /// <summary>Works on the runs of a source until the given one has ended, and returns it.</summary>
    public async Task<ValidationRun> FinishAsync(SourceOptions source, long runId, CancellationToken cancellation)
    {
        while (await RetryAsync(token => RunQueue.HeadAsync(database, source.Name, token), cancellation) is { } head
            && head.Id <= runId)
        {
            if (!await WorkAsync(source, head, cancellation))
            {
                await Task.Delay(LongestPause, cancellation);
            }
        }

        return await RetryAsync(token => RunQueue.ReadAsync(database, runId, token), cancellation);
    }

    /// <summary>
    /// Works on the run whose turn it is until it ends. Returns false at once if it belongs to a process with other settings.
    /// An outage that outlasts the retries is thrown, and leaves the run to be resumed.
    /// </summary>
    /// <exception cref="OutdatedIndexException">The run is left as it is, for a process with a newer index.</exception>
    public async Task<bool> WorkAsync(SourceOptions source, ValidationRun run, CancellationToken cancellation)
    {
        Observer?.Invoke(run);
        var isOurs = source.Fits(run.SettingsHash);
        if (!isOurs && run.Idle < AbandonedAfter)
        {
            return false;
        }

        var failure = isOurs
            ? await DriveAsync(source, run, cancellation)
            : "The run was requested with other settings for this source, and nobody who has them works on it. Start another.";
        if (failure is not null)
        {
            await retry.ExecuteAsync(async token => await RunQueue.FailAsync(database, run, failure, token), cancellation);
        }

        var ended = await RetryAsync(token => RunQueue.ReadAsync(database, run.Id, token), cancellation);
        Observer?.Invoke(ended);
        await retry.ExecuteAsync(async token => await Expiry.DiscardOldChangesAsync(database, token), cancellation);
        return true;
    }

    public void Dispose() => _lanes.Dispose();

    /// <summary>Errors of these classes may quote a customer's row, and the reason of a run is logged and published.</summary>
    private static string Explain(PostgresException error) => error.SqlState[..2] is "22" or "P0"
        ? $"PostgreSQL could not handle a value of the source (error {error.SqlState}). The server's log names it."
        : DatabaseErrors.Explain(error);

    /// <summary>Returns why the run cannot go on, or null once it has ended.</summary>
    private async Task<string?> DriveAsync(SourceOptions source, ValidationRun run, CancellationToken cancellation)
    {
        try
        {
            var table = await RetryAsync(token => BeginAsync(source, run, token), cancellation);
            var lanes = run.IsKeyed && run.Counts[Count.RowsExpected] <= source.ChunkSize ? 1 : parallelism;
            var options = new ParallelOptions { MaxDegreeOfParallelism = lanes, CancellationToken = cancellation };
            await Parallel.ForAsync(0, lanes, options, async (_, token) => await TakeStepsAsync(table, run.Id, token));
            return null;
        }
        catch (UserErrorException error)
        {
            return error.Message;
        }
        catch (PostgresException error) when (!DatabaseErrors.IsTransient(error))
        {
            return Explain(error);
        }
    }

    private async Task<SourceTable> BeginAsync(SourceOptions source, ValidationRun run, CancellationToken cancellation)
    {
        if (run is { Undoes: null, State: <= RunState.Checking }
            && await currentIndex().IsOutdatedAsync(database, source.Name, cancellation))
        {
            throw new OutdatedIndexException();
        }

        var table = await SourceCheck.DescribeAsync(database, source, run.DryRun, cancellation);
        if (run.State == RunState.Waiting)
        {
            var rows = run.IsKeyed ? run.Counts[Count.RowsExpected] : await KeyCheck.RunAsync(database, table, cancellation);
            var index = run.Undoes is null ? currentIndex() : null;
            await using var work = await ShortTransaction.BeginAsync(database, cancellation);
            await work.Connection.ExecuteAsync(
                """
                UPDATE geocode.validation_runs
                SET state = 'checking', started_at = now(), updated_at = now(), rows_expected = $2,
                    reference_version = $3, basis = $4::text,
                    is_first = $2 > $5 AND NOT keyed AND NOT dry_run
                        AND NOT EXISTS (SELECT FROM geocode.validation_results WHERE source = $6)
                        AND NOT EXISTS (SELECT FROM geocode.decisions WHERE source = $6)
                WHERE id = $1 AND state = 'waiting'
                """,
                [run.Id, rows, index?.ReferenceVersion ?? run.ReferenceVersion, index?.Basis, source.ChunkSize, source.Name],
                cancellation);
            await work.CommitAsync(cancellation);
        }

        return table;
    }

    private async Task TakeStepsAsync(SourceTable table, long runId, CancellationToken cancellation)
    {
        var pause = ShortestPause;
        while (await RetryAsync(token => StepAsync(table, runId, token), cancellation) is { } worked)
        {
            await Task.Delay(worked ? TimeSpan.Zero : pause, cancellation);
            pause = worked ? ShortestPause : TimeSpan.FromTicks(Math.Min(pause.Ticks * 2, LongestPause.Ticks));
        }
    }

    /// <summary>Returns whether there was something to do, or null if the run has ended.</summary>
    private async Task<bool?> StepAsync(SourceTable table, long runId, CancellationToken cancellation)
    {
        await _lanes.WaitAsync(cancellation);
        try
        {
            var run = await RunQueue.ReadAsync(database, runId, cancellation);
            if (run.HasEnded)
            {
                return null;
            }

            Observer?.Invoke(run);
            return await (run.State switch
            {
                RunState.Checking => new CheckPhase(database, table, currentIndex).StepAsync(run, cancellation),
                RunState.Writing => new WritePhase(database, table).StepAsync(run, cancellation),
                _ => new CleanPhase(database, table).StepAsync(run, cancellation),
            });
        }
        finally
        {
            _lanes.Release();
        }
    }

    private ValueTask<T> RetryAsync<T>(Func<CancellationToken, Task<T>> work, CancellationToken cancellation) =>
        retry.ExecuteAsync(async token => await work(token), cancellation);
}
