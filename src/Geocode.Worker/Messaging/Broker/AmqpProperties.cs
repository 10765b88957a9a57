using System.Text;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>Reads and copies the properties of a message, which are as much the sender's input as its body.</summary>
internal static class AmqpProperties
{
    public const string DeliveryCountHeader = "x-delivery-count";

    /// <summary>All properties travel in one frame, and a frame that is too large closes the connection.</summary>
    private const int MostHeaderBytes = 16 << 10;

    public static string? Header(this IReadOnlyBasicProperties properties, string name) =>
        properties.Headers?.TryGetValue(name, out var value) == true && value is byte[] { Length: > 0 } text
            ? Encoding.UTF8.GetString(text)
            : null;

    /// <summary>How often a quorum queue has delivered the message before.</summary>
    public static long EarlierDeliveries(this IReadOnlyBasicProperties properties) =>
        properties.Headers?.TryGetValue(DeliveryCountHeader, out var value) == true
            ? value switch { long count => count, int count => count, _ => 0 }
            : 0;

    /// <summary>The text if AMQP can carry it as a short string. Bytes that were not UTF-8 grow when they are decoded.</summary>
    public static string? ShortString(string? text) =>
        text is { Length: > 0 } && Encoding.UTF8.GetByteCount(text) <= byte.MaxValue ? text : null;

    /// <summary>
    /// The properties with which a worker can publish the message again. It leaves out what the broker would refuse or act
    /// on: the sender's user id, the expiry, the broker's own headers, and lists and tables such as the CC header.
    /// </summary>
    public static BasicProperties Copy(this IReadOnlyBasicProperties properties)
    {
        var headers = new Dictionary<string, object?>();
        var room = MostHeaderBytes;
        foreach (var (name, value) in properties.Headers ?? new Dictionary<string, object?>())
        {
            var size = Encoding.UTF8.GetByteCount(name) + (value is byte[] text ? text.Length : 0) + 16;
            if (value is byte[] or bool or int or long or double && size <= room
                && ShortString(name) is not (null or DeliveryCountHeader or "x-acquired-count" or "CC" or "BCC"))
            {
                headers[name] = value;
                room -= size;
            }
        }

        return new()
        {
            Persistent = true,
            Headers = headers,
            AppId = ShortString(properties.AppId),
            ContentEncoding = ShortString(properties.ContentEncoding),
            ContentType = ShortString(properties.ContentType),
            CorrelationId = ShortString(properties.CorrelationId),
            MessageId = ShortString(properties.MessageId),
            ReplyTo = ShortString(properties.ReplyTo),
            Type = ShortString(properties.Type),
        };
    }
}
