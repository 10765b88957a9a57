using System.Diagnostics;
using Geocode.Worker.Database;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Parking;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>
/// Takes each message of a queue to its end: handled, parked, or queued anew. MassTransit acknowledges it after that. This
/// filter stands in for the rest of MassTransit's pipe, which would park good messages during an outage, and tell a plain
/// sender nothing of a bad one.
/// </summary>
internal sealed partial class Intake<TMessage>(
    QueueRoute route,
    IQueueConsumer<TMessage> consumer,
    Answers answers,
    Publisher publisher,
    MessageMetrics metrics,
    TimeProvider time,
    ILoggerFactory logs) : IFilter<ReceiveContext>
    where TMessage : class
{
    /// <summary>Each outage or crash costs the messages in hand a delivery, and RabbitMQ 4 drops them after 20.</summary>
    private const int RenewAfterDeliveries = 5;

    /// <summary>A rebuild can use up the memory for a moment. A message that never finds enough is itself too large.</summary>
    private const int MostShortages = 30;

    /// <summary>A defect recurs. An odd error from a library whose connection breaks at that moment does not.</summary>
    private const int MostSurprises = 3;

    private readonly TimeSpan _pauseAfterOutage = TimeSpan.FromSeconds(2);
    private readonly ILogger _log = logs.CreateLogger("Geocode.Worker.Messaging.Intake");

    public void Probe(ProbeContext context) => context.CreateFilterScope("intake");

    public async Task Send(ReceiveContext context, IPipe<ReceiveContext> next)
    {
        var started = time.GetTimestamp();
        var properties = context.GetPayload<RabbitMqBasicConsumeContext>().Properties;
        using var activity = Tracing.StartConsuming(route.Name, properties, out var traceParent);
        var delivery = new Delivery(properties, context.Body.GetBytes(), traceParent);
        var outcome = await SettleAsync(delivery, context.CancellationToken);
        metrics.MessageEnded(route.Name, outcome, time.GetElapsedTime(started));
    }

    private async Task<string> SettleAsync(Delivery delivery, CancellationToken cancellation)
    {
        if (delivery.Properties.EarlierDeliveries() >= RenewAfterDeliveries && !route.IsBroadcast)
        {
            var anew = OutgoingMessage.ToQueue(route.Name, delivery.Properties.Copy(), delivery.Body);
            await publisher.PublishAsync(anew, cancellation);
            return MessageMetrics.Renewed;
        }

        string reason;
        try
        {
            await ConsumeAsync(delivery, cancellation);
            return MessageMetrics.Handled;
        }
        catch (BadMessageException error)
        {
            reason = error.Message;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            // The error's own text stays out, because it may quote the address.
            LogUnforeseen(_log, route.Name, error.GetType().Name, error.StackTrace);
            reason = $"The worker failed on this message with {error.GetType().Name}; its log has the details.";
        }

        await ParkAsync(delivery, reason, cancellation);
        return MessageMetrics.Parked;
    }

    private async Task ConsumeAsync(Delivery delivery, CancellationToken cancellation)
    {
        for (var (shortages, surprises) = (0, 0); ; await Task.Delay(_pauseAfterOutage, time, cancellation))
        {
            try
            {
                await consumer.ConsumeAsync(consumer.Read(delivery.Reader), delivery, cancellation);
                return;
            }
            catch (Exception error) when (error.GetBaseException() is OutOfMemoryException && ++shortages < MostShortages)
            {
                LogShortOfMemory(_log, route.Name);
            }
            catch (Exception error) when (DatabaseErrors.IsDatabaseError(error) || DatabaseErrors.IsTransient(error))
            {
                if (RowErrors.IsAboutRows(error))
                {
                    throw RowErrors.Refusal(error);
                }

                LogWaiting(_log, route.Name, DatabaseErrors.Explain(error));
            }
            catch (Exception error)
                when (error is not BadMessageException && !cancellation.IsCancellationRequested && ++surprises < MostSurprises)
            {
                LogTryingAgain(_log, route.Name, error.GetType().Name);
            }
        }
    }

    private async Task ParkAsync(Delivery delivery, string reason, CancellationToken cancellation)
    {
        Activity.Current?.SetStatus(ActivityStatusCode.Error, reason);
        if (!route.IsBroadcast)
        {
            await publisher.PublishAsync(ParkedMessage.Park(route.Name, delivery, reason, time.GetUtcNow()), cancellation);
            LogParked(_log, route.Name, reason);
        }

        try
        {
            // An event that names no request would tell nobody anything.
            if (delivery.ReplyTo.NamesDestination() || delivery.Reader.Salvage("requestId") is not null)
            {
                await answers.SendAsync(delivery.ReplyTo, consumer.Refusal(delivery, reason), cancellation);
            }
        }
        catch (BadMessageException)
        {
            // The destination takes no answer at all, which is often why the message was parked.
        }
    }

    [LoggerMessage(210, LogLevel.Warning, "A message of {Queue} was parked: {Reason}")]
    private static partial void LogParked(ILogger log, string queue, string reason);

    [LoggerMessage(211, LogLevel.Error, "A message of {Queue} caused {Error}: {StackTrace}")]
    private static partial void LogUnforeseen(ILogger log, string queue, string error, string? stackTrace);

    [LoggerMessage(212, LogLevel.Warning, "A message of {Queue} waits for the database. {Cause}")]
    private static partial void LogWaiting(ILogger log, string queue, string cause);

    [LoggerMessage(213, LogLevel.Warning, "A message of {Queue} waits for memory. Give the worker more.")]
    private static partial void LogShortOfMemory(ILogger log, string queue);

    [LoggerMessage(214, LogLevel.Warning, "A message of {Queue} met {Error} and is tried again.")]
    private static partial void LogTryingAgain(ILogger log, string queue, string error);
}
