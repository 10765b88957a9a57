using System.Text.Json;
using System.Threading.Channels;
using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Reindexing;

/// <summary>A <see cref="Reindex"/> message that a command sends, and the workers' answers to it.</summary>
internal sealed class ReindexOrder(IChannel channel, ChannelReader<IndexRebuilt> answers, string? reason)
{
    /// <summary>Marks a repeat of an order, and names the workers that it is for, with commas between them.</summary>
    public const string ReminderHeader = "geocode-reminder-for";

    /// <summary>Longer than a cluster takes to give up a node that hangs, for whose queues a confirmation waits.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    /// <summary>The order lasts as long as the connection.</summary>
    public static async Task<ReindexOrder> PrepareAsync(IConnection connection, string? reason, CancellationToken cancellation)
    {
        var answers = Channel.CreateUnbounded<IndexRebuilt>();
        var channel = await OutgoingMessage.OpenChannelAsync(connection, cancellation);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, answer) => Task.FromResult(
            answers.Writer.TryWrite(JsonSerializer.Deserialize(answer.Body.Span, ContractJson.Default.IndexRebuilt)!));
        await channel.BasicConsumeAsync(ReplyAddress.DirectReplyTo, autoAck: true, consumer, cancellation);
        await channel.ExchangeDeclareAsync(
            Queues.ReindexExchange, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
        return new(channel, answers.Reader, reason);
    }

    /// <summary>False if a queue on a node that is down has rejected the order. The other queues have it all the same.</summary>
    public Task<bool> SendAsync(CancellationToken cancellation) => PublishAsync([], cancellation);

    /// <summary>A worker that moves to another node misses an order, and may be ready again before anybody has looked.</summary>
    public Task RemindAsync(IEnumerable<string> workers, CancellationToken cancellation) =>
        PublishAsync(new() { [ReminderHeader] = string.Join(',', workers) }, cancellation);

    /// <summary>The answers that have come since the last call.</summary>
    public IEnumerable<IndexRebuilt> TakeAnswers()
    {
        while (answers.TryRead(out var answer))
        {
            yield return answer;
        }

        if (channel.IsClosed)
        {
            throw new UserErrorException(
                "The connection to RabbitMQ was lost. The workers have the order: see `geocode status`.");
        }
    }

    private async Task<bool> PublishAsync(Dictionary<string, object?> headers, CancellationToken cancellation)
    {
        var properties = new BasicProperties
        {
            ContentType = "application/json",
            ReplyTo = ReplyAddress.DirectReplyTo,
            Persistent = true,
            Headers = headers,
        };
        var body = JsonSerializer.SerializeToUtf8Bytes(new() { Reason = reason }, ContractJson.Default.Reindex);
        try
        {
            await new OutgoingMessage(Queues.ReindexExchange, "", properties, body).PublishAsync(channel, cancellation)
                .AsTask().WaitAsync(Patience, cancellation);
            return true;
        }
        catch (PublishException)
        {
            return false;
        }
        catch (TimeoutException)
        {
            throw new UserErrorException("RabbitMQ has not confirmed the order. Check its nodes and alarms, and try again.");
        }
    }
}
