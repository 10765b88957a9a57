using System.Collections.Concurrent;
using System.Threading.Channels;
using Geocode.Worker.Messaging.Answering;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Reindexing;

/// <summary>Gathers the causes for a rebuild, so that many become one and none that comes during a rebuild is lost.</summary>
internal sealed class RebuildRequests(IOptions<ReindexOptions> options, TimeProvider time)
{
    private const int MostOrders = 1000;

    private readonly Channel<bool> _signal =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    private readonly Channel<ReplyAddress> _orders = Channel.CreateBounded<ReplyAddress>(MostOrders);

    /// <summary>The reply queues of the orders that wait, or are being carried out.</summary>
    private readonly ConcurrentDictionary<string, bool> _open = new();

    private List<ReplyAddress> _taken = [];

    /// <summary>The reference may have changed; the version decides.</summary>
    public void Notify() => _signal.Writer.TryWrite(true);

    /// <summary>Somebody wants a rebuild whatever the version says, and an answer.</summary>
    public async Task OrderAsync(ReplyAddress replyTo, CancellationToken cancellation)
    {
        _open[replyTo.Queue ?? ""] = true;
        await _orders.Writer.WriteAsync(replyTo, cancellation);
        Notify();
    }

    /// <summary>Whether an order of this sender is still to be answered.</summary>
    public bool Has(ReplyAddress replyTo) => _open.ContainsKey(replyTo.Queue ?? "");

    /// <summary>
    /// Returns the orders that are waiting: at once if there are any, after a burst of notices, or after the timeout. Those of
    /// the last call count as answered.
    /// </summary>
    public async Task<List<ReplyAddress>> NextAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        _taken.ForEach(order => _open.TryRemove(order.Queue ?? "", out _));
        var noticed = await SignalledAsync(timeout, cancellation);
        var first = time.GetTimestamp();
        while (noticed && _orders.Reader.Count == 0 && options.Value.MaxDelay - time.GetElapsedTime(first) is { Ticks: > 0 } left)
        {
            noticed = await SignalledAsync(left < options.Value.QuietPeriod ? left : options.Value.QuietPeriod, cancellation);
        }

        var orders = new List<ReplyAddress>();
        while (orders.Count < MostOrders && _orders.Reader.TryRead(out var order))
        {
            orders.Add(order);
        }

        return _taken = orders;
    }

    private async Task<bool> SignalledAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        using var timer = new CancellationTokenSource(timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancellation);
        try
        {
            return await _signal.Reader.ReadAsync(either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return false;
        }
    }
}
