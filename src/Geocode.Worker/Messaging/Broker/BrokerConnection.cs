using System.Collections.Concurrent;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>
/// One connection for publishing, with a channel for each exchange. The broker closes a channel over a missing exchange,
/// so a client that has gone away must not share one with the others.
/// </summary>
internal sealed class BrokerConnection : IAsyncDisposable
{
    private const int MostChannels = 256;

    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private readonly IConnection _connection;
    private readonly ConcurrentDictionary<string, (IChannel Channel, long Age)> _channels = new();
    private readonly SemaphoreSlim _opening = new(1);
    private readonly CancellationTokenSource _abandoned = new();
    private long _opened;

    public BrokerConnection(IConnection connection)
    {
        _connection = connection;
        connection.ConnectionBlockedAsync += (_, blocked) => Task.FromResult(BlockedBy = blocked.Reason);
        connection.ConnectionUnblockedAsync += (_, _) => Task.FromResult(BlockedBy = null);
    }

    public bool IsOpen => _connection.IsOpen;

    /// <summary>The alarm for which the broker takes no messages, if any.</summary>
    public string? BlockedBy { get; private set; }

    public Task DeclareTopologyAsync(IEnumerable<QueueRoute> routes, CancellationToken cancellation) =>
        Topology.DeclareAsync(_connection, routes, cancellation);

    /// <summary>Returns when the broker has confirmed the message.</summary>
    /// <param name="message">What to publish.</param>
    /// <param name="alone">Whether to use a channel of its own, so that a refusal can only be meant for this message.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public Task PublishAsync(OutgoingMessage message, bool alone, CancellationToken cancellation) =>
        (alone ? PublishAloneAsync(message, cancellation) : PublishSharedAsync(message, cancellation))
            .WaitAsync(_abandoned.Token);

    /// <summary>
    /// If a connection dies while its queue of outgoing frames is full, the client never ends the publishes that wait, and
    /// they hold a lock that closing needs. So neither is waited for.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        await _abandoned.CancelAsync();
        await Task.WhenAny(CloseAsync(), Task.Delay(CloseTimeout));
    }

    private async Task CloseAsync()
    {
        await _connection.AbortAsync(CloseTimeout);
        await _connection.DisposeAsync();
    }

    private async Task PublishSharedAsync(OutgoingMessage message, CancellationToken cancellation) =>
        await message.PublishAsync(
            OpenChannel(message.Exchange) ?? await OpenAsync(message.Exchange, cancellation), cancellation);

    private async Task PublishAloneAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        await using var channel = await OutgoingMessage.OpenChannelAsync(_connection, cancellation);
        await message.PublishAsync(channel, cancellation);
    }

    private IChannel? OpenChannel(string exchange) =>
        _channels.TryGetValue(exchange, out var known) && known.Channel.IsOpen ? known.Channel : null;

    private async Task<IChannel> OpenAsync(string exchange, CancellationToken cancellation)
    {
        await _opening.WaitAsync(cancellation);
        try
        {
            if (OpenChannel(exchange) is { } opened)
            {
                return opened;
            }

            // A message in flight on the channel that makes room is published again.
            var leaving = _channels.Count < MostChannels || _channels.ContainsKey(exchange)
                ? exchange
                : _channels.MinBy(entry => (entry.Value.Channel.IsOpen, entry.Value.Age)).Key;
            if (_channels.TryRemove(leaving, out var old))
            {
                await old.Channel.DisposeAsync();
            }

            var channel = await OutgoingMessage.OpenChannelAsync(_connection, cancellation);
            _channels[exchange] = (channel, _opened++);
            return channel;
        }
        finally
        {
            _opening.Release();
        }
    }
}
