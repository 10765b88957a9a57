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

/// <summary>A <see cref="Reindex"/> message that a command has sent, and the workers' answers to it.</summary>
internal sealed class ReindexOrder(IChannel channel, ChannelReader<IndexRebuilt> answers, bool isConfirmed)
{
    /// <summary>False if a queue on a node that is down has rejected the order. The other queues have it all the same.</summary>
    public bool IsConfirmed => isConfirmed;

    /// <summary>The order lasts as long as the connection.</summary>
    public static async Task<ReindexOrder> SendAsync(IConnection connection, string? reason, CancellationToken cancellation)
    {
        var answers = Channel.CreateUnbounded<IndexRebuilt>();
        var channel = await OutgoingMessage.OpenChannelAsync(connection, cancellation);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, answer) => Task.FromResult(
            answers.Writer.TryWrite(JsonSerializer.Deserialize(answer.Body.Span, ContractJson.Default.IndexRebuilt)!));
        await channel.BasicConsumeAsync(ReplyAddress.DirectReplyTo, autoAck: true, consumer, cancellation);
        await channel.ExchangeDeclareAsync(
            Queues.ReindexExchange, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);

        var properties =
            new BasicProperties { ContentType = "application/json", ReplyTo = ReplyAddress.DirectReplyTo, Persistent = true };
        var body = JsonSerializer.SerializeToUtf8Bytes(new() { Reason = reason }, ContractJson.Default.Reindex);
        try
        {
            await new OutgoingMessage(Queues.ReindexExchange, "", properties, body).PublishAsync(channel, cancellation);
            return new(channel, answers.Reader, isConfirmed: true);
        }
        catch (PublishException)
        {
            return new(channel, answers.Reader, isConfirmed: false);
        }
    }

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
}
