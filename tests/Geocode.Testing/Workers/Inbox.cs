using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Geocode.Testing.Workers;

/// <summary>The messages that arrive on one queue.</summary>
public sealed class Inbox
{
    private readonly Channel<Received> _arrived = Channel.CreateUnbounded<Received>();

    private Inbox(string queue) => Queue = queue;

    public string Queue { get; }

    public int Count => _arrived.Reader.Count;

    public static async Task<Inbox> OpenAsync(IChannel channel, string queue)
    {
        var inbox = new Inbox(queue);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, message) =>
            inbox._arrived.Writer.WriteAsync(new(message.BasicProperties, message.Body.ToArray())).AsTask();
        await channel.BasicConsumeAsync(queue, autoAck: true, consumer);
        return inbox;
    }

    public async Task<Received> NextAsync() => await _arrived.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(2));
}

/// <summary>A message as it came over the wire.</summary>
public sealed record Received(IReadOnlyBasicProperties Properties, byte[] Body)
{
    public string Text => Encoding.UTF8.GetString(Body);

    public JsonNode Json => JsonNode.Parse(Body)!;

    public T As<T>() => JsonSerializer.Deserialize<T>(Body, JsonSerializerOptions.Web)!;

    public string? Header(string name) =>
        Properties.Headers?.TryGetValue(name, out var value) == true ? Encoding.UTF8.GetString((byte[])value!) : null;
}
