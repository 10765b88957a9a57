using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>One of the shared queues. <paramref name="Waiting"/> leaves out the messages that workers have in hand.</summary>
internal sealed record QueueState(string Name, uint Waiting, uint Consumers, uint Parked)
{
    /// <summary>A queue that no worker has declared yet counts as empty.</summary>
    public static async Task<List<QueueState>> ListAsync(
        IConnection connection, IEnumerable<string> queues, CancellationToken cancellation)
    {
        var states = new List<QueueState>();
        foreach (var name in queues)
        {
            var (queue, parked) = (await InspectAsync(name), await InspectAsync(Queues.ErrorQueueOf(name)));
            states.Add(new(name, queue.MessageCount, queue.ConsumerCount, parked.MessageCount));
        }

        return states;

        async Task<QueueDeclareOk> InspectAsync(string name)
        {
            await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            try
            {
                return await channel.QueueDeclarePassiveAsync(name, cancellation);
            }
            catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.NotFound)
            {
                return new(name, 0, 0);
            }
        }
    }
}
