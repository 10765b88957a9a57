using Geocode.Contracts;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Answering;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Reindexing;

/// <summary>Sends <see cref="IndexRebuilt"/> in the background, so that a broker that is down never holds up a rebuild.</summary>
internal sealed partial class RebuildReports(
    Answers answers, CurrentIndex current, WorkerIdentity worker, TimeProvider time, ILogger<RebuildReports> log)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>The index that is served now.</summary>
    public IndexRebuilt Describe()
    {
        var index = current.Value;
        var size = index?.Geocoder.Statistics ?? new();
        return new()
        {
            Worker = worker.Name,
            ReferenceVersion = index?.ReferenceVersion ?? 0,
            Towns = size.Towns,
            Streets = size.Streets,
            Houses = size.Houses,
        };
    }

    /// <summary>Answers each order, and announces a rebuild that nobody ordered.</summary>
    public void Send(IndexRebuilt report, IReadOnlyList<ReplyAddress> orders, CancellationToken stopping) =>
        _ = SendAsync(report, orders, stopping);

    private async Task SendAsync(IndexRebuilt report, IReadOnlyList<ReplyAddress> orders, CancellationToken stopping)
    {
        using var timeout = new CancellationTokenSource(Patience, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, stopping);
        try
        {
            await (orders.Count == 0
                ? answers.AnnounceAsync(report, either.Token)
                : Task.WhenAll(orders.Select(order => answers.SendAsync(order, report, either.Token))));
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogNotSent(log, error is OperationCanceledException ? "The broker is away." : error.Message);
        }
    }

    [LoggerMessage(302, LogLevel.Warning, "IndexRebuilt was not sent: {Cause}")]
    private static partial void LogNotSent(ILogger log, string cause);
}
