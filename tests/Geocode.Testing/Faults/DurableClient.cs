using Geocode.Testing.Workers;
using Geocode.Worker;
using Geocode.Worker.Messaging.Broker;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Testing.Faults;

/// <summary>
/// A client that loses nothing by its own fault: it sends until the broker confirms, has a durable reply queue, acknowledges
/// an answer only after noting it, and reconnects.
/// </summary>
internal sealed class DurableClient(string url, string replyQueue, Action<Received> note)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>A publish can wait for ever on a connection that has died.</summary>
    private static readonly TimeSpan ConfirmTimeout = TimeSpan.FromSeconds(20);

    private readonly BrokerAddress _broker = BrokerAddress.From(url);
    private volatile IChannel? _channel;

    public string? LastError { get; private set; }

    public async Task SendAsync(string queue, object body, string correlationId, CancellationToken cancellation)
    {
        for (; ; await Task.Delay(Pause, cancellation))
        {
            var channel = _channel;
            try
            {
                if (channel is { IsOpen: true })
                {
                    var properties = new BasicProperties { ReplyTo = replyQueue, CorrelationId = correlationId };
                    await channel.BasicPublishAsync("", queue, true, properties, PlainClient.Bytes(body), cancellation)
                        .AsTask().WaitAsync(ConfirmTimeout, cancellation);
                    return;
                }
            }
            catch (Exception error) when (BrokerErrors.IsBrokerError(error))
            {
                // Not confirmed, though it may have arrived. A channel can go on rejecting for a leader that has gone.
                LastError = error.Message;
                if (error is PublishException { IsReturn: false })
                {
                    Interlocked.CompareExchange(ref _channel, null, channel);
                }
            }
        }
    }

    public async Task StayConnectedAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(Pause, cancellation))
        {
            try
            {
                await ConsumeAsync(cancellation);
            }
            catch (Exception error) when (error is UserErrorException || BrokerErrors.IsBrokerError(error))
            {
                LastError = error.Message;
            }

            _broker.MoveOn();
        }
    }

    private async Task ConsumeAsync(CancellationToken cancellation)
    {
        await using var connection = await _broker.ConnectAsync(replyQueue, cancellation);
        var channel = await OutgoingMessage.OpenChannelAsync(connection, cancellation);
        var quorum = new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };
        await channel.QueueDeclareAsync(replyQueue, durable: true, false, false, quorum, cancellationToken: cancellation);
        await channel.BasicQosAsync(0, 1000, global: false, cancellation);

        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, answer) =>
        {
            note(new(answer.BasicProperties, answer.Body.ToArray()));
            await channel.BasicAckAsync(answer.DeliveryTag, multiple: false, cancellation);
        };
        await channel.BasicConsumeAsync(replyQueue, autoAck: false, consumer, cancellation);
        for (_channel = channel; _channel is { IsOpen: true } && consumer.ShutdownReason is null;)
        {
            await Task.Delay(Pause, cancellation);
        }
    }
}
