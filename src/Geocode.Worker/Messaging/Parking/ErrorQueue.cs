using Geocode.Worker.Messaging.Broker;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Parking;

/// <summary>Goes through the messages that were parked when the queue was inspected, oldest first.</summary>
internal sealed class ErrorQueue(IConnection connection, QueueState queue)
{
    /// <summary>Nothing is acknowledged, so the messages are back in their queue when the channel closes.</summary>
    public Task<int> ListAsync(int limit, Action<ParkedMessage> show, CancellationToken cancellation) => VisitAsync(
        limit,
        (_, message) =>
        {
            show(ParkedMessage.Of(queue.Name, message));
            return Task.CompletedTask;
        },
        cancellation);

    /// <summary>A message leaves the error queue only once the broker has confirmed its copy.</summary>
    public Task<int> ReplayAsync(int limit, CancellationToken cancellation) => VisitAsync(
        limit,
        async (channel, message) =>
        {
            await ParkedMessage.Unpark(queue.Name, message).PublishAsync(channel, cancellation);
            await channel.BasicAckAsync(message.DeliveryTag, multiple: false, cancellation);
        },
        cancellation);

    /// <summary>The count from the start bounds the walk: a message that is still bad comes back at the end.</summary>
    private async Task<int> VisitAsync(int limit, Func<IChannel, BasicGetResult, Task> visit, CancellationToken cancellation)
    {
        await using var channel = await OutgoingMessage.OpenChannelAsync(connection, cancellation);
        var visited = 0;
        while (visited < Math.Min(limit, queue.Parked)
            && await channel.BasicGetAsync(Queues.ErrorQueueOf(queue.Name), autoAck: false, cancellation) is { } message)
        {
            await visit(channel, message);
            visited++;
        }

        await channel.CloseAsync(cancellation);
        return visited;
    }
}
