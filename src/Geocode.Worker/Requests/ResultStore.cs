using System.Threading.Channels;
using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Consuming;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Npgsql;
using Polly;

namespace Geocode.Worker.Requests;

/// <summary>
/// Commits results in groups: whatever has gathered during one commit goes into the next. An idle worker therefore adds no
/// delay, and a busy one pays for one commit in hundreds of messages. The prefetch bounds what can gather.
/// </summary>
internal sealed class ResultStore(
    NpgsqlDataSource database, [FromKeyedServices(ResultStore.Check)] HealthCheck health, TimeProvider time) : BackgroundService
{
    public const string Check = "results";

    /// <summary>Larger groups are no cheaper by the row, and keep a single request waiting.</summary>
    private const int RowsPerCommit = 2000;

    private readonly Channel<Pending> _pending = Channel.CreateUnbounded<Pending>(new() { SingleReader = true });

    private readonly ResultCopy _copy = new(database, time);

    /// <summary>A missing grant or a full disk is no fault of a message, so it is waited out like any outage.</summary>
    private readonly ResiliencePipeline _untilStored = new ResiliencePipelineBuilder { TimeProvider = time }
        .AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(IsOutage),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(50),
            MaxDelay = TimeSpan.FromSeconds(2),
            OnRetry = retry =>
            {
                health.Fail($"Results cannot be stored. {DatabaseErrors.Explain(retry.Outcome.Exception!)}");
                return default;
            },
        })
        .Build();

    /// <summary>Returns when the rows are committed, however long the database is away.</summary>
    /// <returns>The ids of the items whose stored row is for another address.</returns>
    /// <exception cref="BadMessageException">The database refuses these very rows.</exception>
    public Task<HashSet<string>> StoreAsync(StoredRequest request, CancellationToken cancellation)
    {
        var pending = new Pending(request, cancellation);
        _pending.Writer.TryWrite(pending);
        return pending.Task.WaitAsync(cancellation);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _pending.Reader.WaitToReadAsync(stoppingToken))
        {
            var group = new List<Pending>();
            for (var rows = 0; rows < RowsPerCommit && _pending.Reader.TryRead(out var next); rows += next.Request.Items.Count)
            {
                group.Add(next);
            }

            await CommitAsync([.. group], stoppingToken);
        }
    }

    private static bool IsOutage(Exception error) =>
        (DatabaseErrors.IsDatabaseError(error) || DatabaseErrors.IsTransient(error)) && !RowErrors.IsAboutRows(error);

    /// <summary>Halves a group that fails, until the message at fault stands alone.</summary>
    private async Task CommitAsync(Pending[] group, CancellationToken stopping)
    {
        try
        {
            var rows = await _untilStored.ExecuteAsync(cancellation => InsertAsync(group, cancellation), stopping);
            var conflicts = rows.ToLookup(row => row.Request, row => row.Item.ItemId);
            health.Pass();
            Array.ForEach(group, pending => pending.TrySetResult([.. conflicts[pending.Request]]));
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            health.Pass();
            if (group is [var alone])
            {
                alone.TrySetException(RowErrors.IsAboutRows(error) ? RowErrors.Refusal(error) : error);
                return;
            }

            await CommitAsync(group[..(group.Length / 2)], stopping);
            await CommitAsync(group[(group.Length / 2)..], stopping);
        }
    }

    /// <summary>A message that went back to the broker meanwhile is left to whoever gets it next.</summary>
    private async ValueTask<List<ResultRow>> InsertAsync(Pending[] group, CancellationToken cancellation)
    {
        foreach (var abandoned in group.Where(pending => pending.Cancellation.IsCancellationRequested))
        {
            abandoned.TrySetCanceled(abandoned.Cancellation);
        }

        var wanted = group.Where(pending => !pending.Task.IsCanceled).Select(pending => pending.Request).ToList();
        var rows = ResultInsert.RowsOf(wanted);
        return wanted is [] || await _copy.TryAsync(rows, cancellation)
            ? []
            : await ResultInsert.ExecuteAsync(database, rows, cancellation);
    }

    private sealed class Pending(StoredRequest request, CancellationToken cancellation)
        : TaskCompletionSource<HashSet<string>>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public StoredRequest Request => request;

        public CancellationToken Cancellation => cancellation;
    }
}
