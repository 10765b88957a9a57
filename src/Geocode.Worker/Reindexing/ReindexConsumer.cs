using Geocode.Contracts;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Messaging.Reading;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Reindexing;

/// <summary>Notes the order and acknowledges at once. A worker that dies before its rebuild builds a new index anyway.</summary>
internal sealed partial class ReindexConsumer(
    RebuildRequests requests, RebuildReports reports, WorkerIdentity worker, ILogger<ReindexConsumer> log)
    : IQueueConsumer<Reindex>
{
    private const int LongestNote = 200;

    /// <summary>The body holds nothing but a note, so even an empty or broken one is an order.</summary>
    public Reindex Read(MessageReader reader) => new() { Reason = reader.Salvage("reason") };

    public Task ConsumeAsync(Reindex message, Delivery delivery, CancellationToken cancellation)
    {
        if (delivery.Properties.Header(ReindexOrder.ReminderHeader) is { } names
            && (!names.Split(',').Contains(worker.Name) || requests.Has(delivery.ReplyTo)))
        {
            return Task.CompletedTask;
        }

        var note = string.Concat((message.Reason ?? "no reason given").Where(c => !char.IsControl(c)).Take(LongestNote));
        LogOrdered(log, note);
        return requests.OrderAsync(delivery.ReplyTo, cancellation);
    }

    public object Refusal(Delivery delivery, string reason) => reports.Describe() with { Error = reason };

    [LoggerMessage(304, LogLevel.Information, "A rebuild was ordered: {Reason}")]
    private static partial void LogOrdered(ILogger log, string reason);
}
