using System.Text;
using System.Text.Json;
using RabbitMQ.Client;

namespace Geocode.Testing.Workers;

/// <summary>An AMQP client that knows nothing of MassTransit. A body is bytes, JSON text, or an object to serialize.</summary>
public sealed class PlainClient(IConnection connection, IChannel channel, Inbox replies) : IAsyncDisposable
{
    public IChannel Channel => channel;

    public Inbox Replies => replies;

    public static async Task<PlainClient> ConnectAsync(string url)
    {
        var connection = await new ConnectionFactory { Uri = new(url), AutomaticRecoveryEnabled = false }.CreateConnectionAsync();
        var channel = await connection.CreateChannelAsync(new(true, publisherConfirmationTrackingEnabled: true));
        return new(connection, channel, await Inbox.OpenAsync(channel, await channel.QueueDeclareAsync()));
    }

    public static byte[] Bytes(object body) => body switch
    {
        byte[] bytes => bytes,
        string text => Encoding.UTF8.GetBytes(text),
        _ => JsonSerializer.SerializeToUtf8Bytes(body, JsonSerializerOptions.Web),
    };

    /// <summary>Returns when the broker has confirmed the message.</summary>
    public async Task SendAsync(string queue, object body, BasicProperties? properties = null) =>
        await channel.BasicPublishAsync("", queue, mandatory: true, properties ?? new(), Bytes(body));

    /// <summary>Sends a request whose answer is to come to <see cref="Replies"/>.</summary>
    public Task RequestAsync(string queue, object body, BasicProperties? properties = null)
    {
        (properties ??= new()).ReplyTo = replies.Queue;
        return SendAsync(queue, body, properties);
    }

    public async Task<Received> AskAsync(string queue, object body, BasicProperties? properties = null)
    {
        await RequestAsync(queue, body, properties);
        return await replies.NextAsync();
    }

    public async Task<Inbox> SubscribeAsync(string exchange, string routingKey = "")
    {
        var queue = await channel.QueueDeclareAsync();
        await channel.QueueBindAsync(queue, exchange, routingKey);
        return await Inbox.OpenAsync(channel, queue);
    }

    /// <summary>Takes the first message off a queue, and waits for one if need be.</summary>
    public async Task<Received> TakeAsync(string queue)
    {
        BasicGetResult? message = null;
        await Eventually.TrueAsync(async () => (message = await channel.BasicGetAsync(queue, autoAck: true)) is not null);
        return new(message!.BasicProperties, message.Body.ToArray());
    }

    /// <summary>How many messages wait in a queue, not counting those that a consumer has in hand.</summary>
    public async Task<int> WaitingAsync(string queue) => (int)await channel.MessageCountAsync(queue);

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync();
        await connection.DisposeAsync();
    }
}
