using System.Diagnostics;
using Geocode.Worker.Telemetry;
using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>Continues the trace of whoever sent a message.</summary>
internal static class Tracing
{
    public const string W3CHeader = "traceparent";
    public const string MassTransitHeader = "MT-Activity-Id";

    public static ActivitySource Source { get; } = new(TelemetryRegistration.Name);

    /// <summary>Starts the span of a message. Where no traces are collected, the answer still carries the sender's on.</summary>
    public static Activity? StartConsuming(string queue, IReadOnlyBasicProperties properties, out string? traceParent)
    {
        var sent = properties.Header(W3CHeader) ?? properties.Header(MassTransitHeader);
        var traced = ActivityContext.TryParse(sent, properties.Header("tracestate"), isRemote: true, out var parent);
        var activity = Source.HasListeners() ? Source.StartActivity($"process {queue}", ActivityKind.Consumer, parent) : null;
        activity?.SetTag("messaging.system", "rabbitmq")
            .SetTag("messaging.operation.name", "process")
            .SetTag("messaging.operation.type", "process")
            .SetTag("messaging.destination.name", queue);
        traceParent = activity?.Id ?? (traced ? sent : null);
        return activity;
    }
}
