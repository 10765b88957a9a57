using System.IO.Hashing;
using System.Text;
using Geocode.Worker.Messaging.Reading;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Answering;

/// <summary>A message as the broker handed it over.</summary>
internal sealed class Delivery
{
    public Delivery(IReadOnlyBasicProperties properties, ReadOnlyMemory<byte> body, string? traceParent = null)
    {
        (Properties, Body) = (properties, body);
        Reader = new(body, properties.ContentType);
        ReplyTo = ReplyAddress.Of(properties, Reader.Envelope) with { TraceParent = traceParent };
    }

    public IReadOnlyBasicProperties Properties { get; }

    public ReadOnlyMemory<byte> Body { get; }

    public MessageReader Reader { get; }

    public ReplyAddress ReplyTo { get; }

    /// <summary>The sender's id, or one made for it. With a message id to go by, a second delivery gets the same one.</summary>
    public string RequestId(string? given)
    {
        if (!string.IsNullOrEmpty(given))
        {
            return given;
        }

        if (string.IsNullOrEmpty(Properties.MessageId))
        {
            return Guid.CreateVersion7().ToString();
        }

        // The body counts too, because nothing obliges a sender to keep its message ids unique.
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes(Properties.MessageId));
        hash.Append(Body.Span);
        return new Guid(hash.GetCurrentHash()).ToString();
    }

    /// <summary>The id for a refusal: the sender's, if that much of the message can be read.</summary>
    public string SalvagedRequestId() => RequestId(Reader.Salvage("requestId"));
}
