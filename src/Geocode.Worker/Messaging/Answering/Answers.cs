using System.Buffers;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Reading;
using MassTransit;
using MassTransit.Serialization;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Answering;

/// <summary>
/// Sends an answer in the form it was asked in. Each method waits until the broker has it, however long that takes.
/// </summary>
internal sealed class Answers(Publisher publisher, TimeProvider time)
{
    private const int TypicalResultBytes = 640;

    /// <exception cref="BadMessageException">The answer is too large, or its destination refuses it.</exception>
    public Task SendAsync(ReplyAddress to, object answer, CancellationToken cancellation)
    {
        var type = answer.GetType();
        var (exchange, routingKey) = to switch
        {
            { Exchange: not null } => (to.Exchange, ""),
            { Queue: not null } => ("", to.Queue),
            { Enveloped: true } => (Queues.ExchangeOf(type), ""),
            _ => (Queues.ResultsExchange, type.Name),
        };
        var properties = PropertiesOf(to, type);
        var message = new OutgoingMessage(exchange, routingKey, properties, BodyOf(to, answer, properties.MessageId));
        return publisher.PublishAsync(message with { IsReply = to.NamesDestination() }, cancellation);
    }

    /// <summary>Publishes an event that nobody asked for, once as plain JSON and once in an envelope.</summary>
    public Task AnnounceAsync(object announcement, CancellationToken cancellation) => Task.WhenAll(
        SendAsync(new() { Enveloped = false }, announcement, cancellation),
        SendAsync(new() { Enveloped = true }, announcement, cancellation));

    private static BasicProperties PropertiesOf(ReplyAddress to, Type type)
    {
        var headers = new Dictionary<string, object?>();
        if (to.TraceParent is not null)
        {
            headers[Tracing.W3CHeader] = headers[Tracing.MassTransitHeader] = to.TraceParent;
        }

        if (to is { Enveloped: false, ClientRequestId: { } rawRequest })
        {
            headers[MessageHeaders.RequestId] = rawRequest.ToString();
            headers[MessageHeaders.MessageType] = MessageUrn.ForTypeString(type);
        }

        return new()
        {
            ContentType = to.Enveloped ? MessageReader.EnvelopeContentType : "application/json",
            Type = type.Name,
            MessageId = to.Enveloped ? NewId.NextGuid().ToString() : null,
            CorrelationId = to.CorrelationId,
            Persistent = true,
            Headers = headers,
        };
    }

    private ReadOnlyMemory<byte> BodyOf(ReplyAddress to, object answer, string? messageId)
    {
        var results = 1 + (answer is AddressesResolved batch ? batch.Items.Count : 1);
        var body = new ArrayBufferWriter<byte>(results * TypicalResultBytes);
        using (var writer = new Utf8JsonWriter(body, ContractJson.WriterOptions))
        {
            ContractJson.Write(writer, to.Enveloped ? Envelope(to, answer, messageId) : answer);
        }

        return body.WrittenCount <= MessageLimits.AnswerBytes
            ? body.WrittenMemory
            : throw new BadMessageException(
                $"The answer is past the limit of {MessageLimits.AnswerBytes >> 20} MiB. Ask for fewer items or candidates.");
    }

    private JsonMessageEnvelope Envelope(ReplyAddress to, object answer, string? messageId) => new()
    {
        MessageId = messageId,
        RequestId = to.ClientRequestId?.ToString(),
        CorrelationId = ReplyAddress.AsGuid(to.CorrelationId)?.ToString(),
        ConversationId = to.ConversationId?.ToString(),
        MessageType = [MessageUrn.ForTypeString(answer.GetType())],
        Message = answer,
        SentTime = time.GetUtcNow().UtcDateTime,
    };
}
