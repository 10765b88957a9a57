using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>A message and where it goes.</summary>
internal sealed record OutgoingMessage(string Exchange, string RoutingKey, BasicProperties Properties, ReadOnlyMemory<byte> Body)
{
    /// <summary>
    /// The sender of a request named the destination, so it may be gone or refuse, and then waiting does not help.
    /// </summary>
    public bool IsReply { get; init; }

    /// <summary>A queue must take the message, because its original is about to be acknowledged.</summary>
    public bool IsMandatory { get; init; }

    public static OutgoingMessage ToQueue(string queue, BasicProperties properties, ReadOnlyMemory<byte> body) =>
        new("", queue, properties, body) { IsMandatory = true };

    /// <summary>A channel on which <see cref="PublishAsync"/> waits for the broker's confirmation.</summary>
    public static Task<IChannel> OpenChannelAsync(IConnection connection, CancellationToken cancellation) =>
        connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);

    public ValueTask PublishAsync(IChannel channel, CancellationToken cancellation) =>
        channel.BasicPublishAsync(Exchange, RoutingKey, IsMandatory, Properties, Body, cancellation);
}
