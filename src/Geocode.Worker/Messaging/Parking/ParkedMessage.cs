using System.Globalization;
using System.Text;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Reading;
using MassTransit;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Parking;

/// <summary>A message in an error queue. Its reason and time are in the headers where MassTransit's tools expect them.</summary>
/// <param name="Queue">The queue that it was sent to.</param>
/// <param name="ParkedAt">When a worker gave it up.</param>
/// <param name="Reason">Why.</param>
/// <param name="RequestId">The sender's id, if that much of it can be read.</param>
/// <param name="Body">Its text; bytes that are not UTF-8 show as U+FFFD.</param>
internal sealed record ParkedMessage(string Queue, string? ParkedAt, string? Reason, string? RequestId, string Body)
{
    private static readonly string[] OwnHeaders =
        [MessageHeaders.Reason, MessageHeaders.FaultMessage, MessageHeaders.FaultTimestamp];

    public static OutgoingMessage Park(string queue, Delivery delivery, string reason, DateTimeOffset now)
    {
        var properties = delivery.Properties.Copy();
        properties.Headers![MessageHeaders.Reason] = "fault";
        properties.Headers[MessageHeaders.FaultMessage] = reason;
        properties.Headers[MessageHeaders.FaultTimestamp] = now.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";
        return OutgoingMessage.ToQueue(Queues.ErrorQueueOf(queue), properties, delivery.Body);
    }

    /// <summary>The message as it was first sent.</summary>
    public static OutgoingMessage Unpark(string queue, BasicGetResult parked)
    {
        var properties = parked.BasicProperties.Copy();
        Array.ForEach(OwnHeaders, header => properties.Headers!.Remove(header));
        return OutgoingMessage.ToQueue(queue, properties, parked.Body);
    }

    public static ParkedMessage Of(string queue, BasicGetResult parked) => new(
        queue,
        parked.BasicProperties.Header(MessageHeaders.FaultTimestamp),
        parked.BasicProperties.Header(MessageHeaders.FaultMessage),
        new MessageReader(parked.Body, parked.BasicProperties.ContentType).Salvage("requestId"),
        Encoding.UTF8.GetString(parked.Body.Span));
}
