using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>
/// Declares the queues and exchanges before the index is ready, because the broker drops what is sent to a missing queue.
/// </summary>
internal static class Topology
{
    private const string QueueType = "x-queue-type";

    public static async Task DeclareAsync(IConnection connection, IEnumerable<QueueRoute> routes, CancellationToken cancellation)
    {
        await using var channel = await OutgoingMessage.OpenChannelAsync(connection, cancellation);
        await DeclareExchange(Queues.ResultsExchange, ExchangeType.Topic);
        foreach (var route in routes)
        {
            await DeclareExchange(Queues.ExchangeOf(route.Answer));
            await DeclareExchange(route.Name);
            await DeclareExchange(Queues.ExchangeOf(route.Request));
            await channel.ExchangeBindAsync(route.Name, Queues.ExchangeOf(route.Request), "", cancellationToken: cancellation);
        }

        foreach (var queue in routes.Where(route => !route.IsBroadcast).Select(route => route.Name))
        {
            // No further argument: a client that declares the queue must repeat them all, and none can ever be changed.
            await DeclareQueue(queue, new() { [QueueType] = "quorum" });
            await channel.QueueBindAsync(queue, queue, "", cancellationToken: cancellation);

            // Listing a parked message counts as a delivery, and RabbitMQ 4 drops a message after 20 of those by default.
            await DeclareQueue(Queues.ErrorQueueOf(queue), new() { [QueueType] = "quorum", ["x-delivery-limit"] = int.MaxValue });
        }

        // It reaches no queue. Without the right to send it, no message could be parked or renewed, so none must be taken.
        await channel.BasicPublishAsync("", "", ReadOnlyMemory<byte>.Empty, cancellation);

        Task DeclareQueue(string name, Dictionary<string, object?> arguments) =>
            channel.QueueDeclareAsync(
                name, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: cancellation);

        Task DeclareExchange(string name, string type = ExchangeType.Fanout) =>
            channel.ExchangeDeclareAsync(name, type, durable: true, cancellationToken: cancellation);
    }
}
