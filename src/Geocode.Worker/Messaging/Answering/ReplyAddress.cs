using System.Text.Json;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Reading;
using MassTransit;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Answering;

/// <summary>
/// Where and in which form a request wants its answer. <see cref="ToJson"/> gives text to store, so that any worker can
/// answer later. With neither a queue nor an exchange, the answer is published as an event.
/// </summary>
internal sealed record ReplyAddress
{
    public const string DirectReplyTo = "amq.rabbitmq.reply-to";

    /// <summary>Fills in short addresses such as <c>queue:name</c>; only the name is taken from the outcome.</summary>
    private static readonly Uri AnyHost = new("rabbitmq://localhost/");

    public bool Enveloped { get; init; }

    public string? Queue { get; init; }

    public string? Exchange { get; init; }

    public string? CorrelationId { get; init; }

    /// <summary>
    /// The id by which a MassTransit request client knows its response; not the <c>requestId</c> of the message.
    /// </summary>
    public Guid? ClientRequestId { get; init; }

    public Guid? ConversationId { get; init; }

    /// <summary>The W3C trace context that the answer carries on.</summary>
    public string? TraceParent { get; init; }

    public static ReplyAddress Of(IReadOnlyBasicProperties properties, JsonFields? envelope)
    {
        // MassTransit's raw serializer sends as headers what is otherwise in the envelope.
        var response = Parse(envelope?.Text("responseAddress") ?? properties.Header(MessageHeaders.ResponseAddress));
        var (queue, exchange) = response switch
        {
            null or { Name: DirectReplyTo } => (properties.ReplyTo, null),
            { BindToQueue: true } bound => (bound.QueueName ?? bound.Name, null),
            { } other => ((string?)null, (string?)other.Name),
        };
        return new()
        {
            Enveloped = envelope is not null,
            Queue = AmqpProperties.ShortString(queue),
            Exchange = AmqpProperties.ShortString(exchange),
            CorrelationId = AmqpProperties.ShortString(properties.CorrelationId ?? envelope?.Text("correlationId")),
            ClientRequestId = AsGuid(envelope?.Text("requestId") ?? properties.Header(MessageHeaders.RequestId)),
            ConversationId = AsGuid(envelope?.Text("conversationId") ?? properties.Header(MessageHeaders.ConversationId)),
        };
    }

    public static ReplyAddress FromJson(string json) => JsonSerializer.Deserialize<ReplyAddress>(json) ?? new();

    public static Guid? AsGuid(string? text) => Guid.TryParse(text, out var id) ? id : null;

    public bool NamesDestination() => Queue is not null || Exchange is not null;

    /// <summary>For a <c>text</c> column: <c>jsonb</c> refuses the NUL that a correlation id may hold.</summary>
    public string ToJson() => JsonSerializer.Serialize(this);

    private static RabbitMqEndpointAddress? Parse(string? address)
    {
        try
        {
            return Uri.TryCreate(address, UriKind.Absolute, out var uri) ? new RabbitMqEndpointAddress(AnyHost, uri) : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or MassTransitException)
        {
            return null;
        }
    }
}
