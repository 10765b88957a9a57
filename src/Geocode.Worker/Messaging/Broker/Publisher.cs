using Geocode.Worker.Health;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>
/// Keeps a connection to the broker and publishes on it with confirmation, waiting out any outage. It stands beside the bus
/// because an answer must also reach a plain client, and must be sent while the consumers are paused.
/// </summary>
internal sealed partial class Publisher(
    BrokerAddress address,
    IEnumerable<QueueRoute> routes,
    WorkerIdentity worker,
    [FromKeyedServices(WorkerHealth.BrokerCheck)] HealthCheck health,
    TimeProvider time,
    ILogger<Publisher> log) : BackgroundService
{
    /// <summary>A queue also rejects a message while the broker shuts down, so one rejection proves nothing.</summary>
    private const int MostRejections = 3;

    /// <summary>A queue that shows no sign of life may have lost its leader. This is half a minute to elect another.</summary>
    private const int MostUnexplainedRejections = 60;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>Several pauses, so that a missing permission shows without a break while a message waits for it.</summary>
    private static readonly TimeSpan DenialLasts = TimeSpan.FromSeconds(3);

    private volatile BrokerConnection? _connection;
    private volatile bool _topologyInDoubt;
    private volatile Denial? _denial;

    public bool IsConnected => _connection is { IsOpen: true };

    /// <summary>Returns when the broker has the message, or when a reply's destination is known to be gone.</summary>
    /// <exception cref="BadMessageException">The destination of a reply refuses it.</exception>
    public async Task PublishAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        var (alone, rejections) = (false, 0);
        for (; ; await Task.Delay(Pause, time, cancellation))
        {
            if (_connection is not { IsOpen: true } connection)
            {
                rejections = 0;
                continue;
            }

            try
            {
                await connection.PublishAsync(message, alone, cancellation);
                return;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested && BrokerErrors.IsBrokerError(error))
            {
                var closed = (error as OperationInterruptedException)?.ShutdownReason;
                switch (closed?.ReplyCode)
                {
                    case Constants.NotFound when message.IsReply:
                        LogReplyDropped(log);
                        return;
                    case Constants.AccessRefused when message is { IsReply: true, Exchange.Length: > 0 }:
                    case Constants.PreconditionFailed when alone && !message.IsMandatory:
                        throw new BadMessageException($"The broker refuses the answer: {closed.ReplyText}", error);
                    case Constants.AccessRefused:
                        _denial = new(BrokerErrors.Explain(error), time.GetTimestamp());
                        continue;
                    case Constants.PreconditionFailed:
                        alone = true;
                        break;
                    case null when error is PublishException { IsReturn: false }
                        && await IsHopelessAsync(connection, message, ++rejections, cancellation):
                        throw new BadMessageException("The queue that should take the answer rejects it; it may be full.", error);
                }

                _topologyInDoubt |= error is PublishException { IsReturn: true } || closed?.ReplyCode == Constants.NotFound;
                if (connection.IsOpen && rejections <= 1)
                {
                    LogPublishFailed(log, closed?.ReplyText ?? error.Message);
                }
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (; ; await Task.Delay(Pause, time, stoppingToken))
        {
            try
            {
                await StayConnectedAsync(stoppingToken);
            }
            catch (Exception error)
                when (!stoppingToken.IsCancellationRequested
                    && (error is UserErrorException || BrokerErrors.IsBrokerError(error)))
            {
                health.Fail(BrokerErrors.Explain(error));
            }

            address.MoveOn();
        }
    }

    private static async Task<bool> IsHopelessAsync(
        BrokerConnection connection, OutgoingMessage message, int rejections, CancellationToken cancellation) =>
        !message.IsMandatory && rejections switch
        {
            MostRejections => message.Exchange == "" && await connection.IsAliveAsync(message.RoutingKey, cancellation),
            _ => rejections >= MostUnexplainedRejections,
        };

    private async Task StayConnectedAsync(CancellationToken stopping)
    {
        await using var connection = new BrokerConnection(await address.ConnectAsync($"geocode {worker.Name} answers", stopping));
        for (_topologyInDoubt = true; connection.IsOpen; await Task.Delay(Pause / 5, time, stopping))
        {
            if (_topologyInDoubt)
            {
                _topologyInDoubt = false;
                await connection.DeclareTopologyAsync(routes, stopping);
                _connection = connection;
            }

            health.Report(
                connection.BlockedBy is { } alarm ? $"RabbitMQ takes no messages: {alarm}."
                : _denial is { } denial && time.GetElapsedTime(denial.At) < DenialLasts ? denial.Problem
                : null);
        }

        health.Fail($"The connection to RabbitMQ at {address.Node} was lost.");
    }

    [LoggerMessage(200, LogLevel.Debug, "A reply was dropped, because its client has gone away.")]
    private static partial void LogReplyDropped(ILogger log);

    [LoggerMessage(201, LogLevel.Warning, "A message could not be published and will be sent again: {Cause}")]
    private static partial void LogPublishFailed(ILogger log, string cause);

    private sealed record Denial(string Problem, long At);
}
