using System.Collections.Concurrent;
using System.Diagnostics;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>
/// One connection for publishing, with a channel for each exchange. The broker closes a channel over a missing exchange,
/// so a client that has gone away must not share one with the others.
/// </summary>
internal sealed class BrokerConnection : IAsyncDisposable
{
    private const int MostChannels = 256;

    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    /// <summary>A full queue rejects without end, and must not cost a channel each time.</summary>
    private static readonly TimeSpan ShortestChannelLife = TimeSpan.FromMilliseconds(250);

    private readonly IConnection _connection;
    private readonly ConcurrentDictionary<string, (IChannel Channel, long OpenedAt)> _channels = new();
    private readonly SemaphoreSlim _opening = new(1);
    private readonly CancellationTokenSource _abandoned = new();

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
    /// Whether a queue shows a sign of life: messages, consumers, or an owner who has it for itself. One that lacks a leader
    /// reports none.
    /// </summary>
    public async Task<bool> IsAliveAsync(string queue, CancellationToken cancellation)
    {
        try
        {
            await using var channel = await _connection.CreateChannelAsync(cancellationToken: cancellation);
            return await channel.QueueDeclarePassiveAsync(queue, cancellation) is { MessageCount: > 0 } or { ConsumerCount: > 0 };
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && BrokerErrors.IsBrokerError(error))
        {
            return error is OperationInterruptedException { ShutdownReason.ReplyCode: Constants.ResourceLocked };
        }
    }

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

    private async Task PublishSharedAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        var channel = OpenChannel(message.Exchange) ?? await OpenAsync(message.Exchange, cancellation);
        try
        {
            await message.PublishAsync(channel, cancellation);
        }
        catch (PublishException error) when (!error.IsReturn)
        {
            _ = RetireAsync(message.Exchange, channel);
            throw;
        }
    }

    /// <summary>
    /// A channel that first meets a quorum queue while its leader is gone can reject all messages for it from then on. The
    /// channel is closed once the other messages on it have had time for their confirmations.
    /// </summary>
    private async Task RetireAsync(string exchange, IChannel channel)
    {
        if (_channels.TryGetValue(exchange, out var known)
            && known.Channel == channel
            && Stopwatch.GetElapsedTime(known.OpenedAt) > ShortestChannelLife
            && _channels.TryRemove(new(exchange, known)))
        {
            await Task.Delay(CloseTimeout);
            await channel.DisposeAsync();
        }
    }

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
                : _channels.MinBy(entry => (entry.Value.Channel.IsOpen, entry.Value.OpenedAt)).Key;
            if (_channels.TryRemove(leaving, out var old))
            {
                await old.Channel.DisposeAsync();
            }

            var channel = await OutgoingMessage.OpenChannelAsync(_connection, cancellation);
            _channels[exchange] = (channel, Stopwatch.GetTimestamp());
            return channel;
        }
        finally
        {
            _opening.Release();
        }
    }
}
