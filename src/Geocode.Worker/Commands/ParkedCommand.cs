using System.CommandLine;
using Geocode.Worker.Hosting;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Messaging.Parking;
using Geocode.Worker.Status;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode parked list</c> and <c>geocode parked replay</c></summary>
internal static class ParkedCommand
{
    private const int ListedByDefault = 100;

    public static Command Create(IConfiguration settings)
    {
        var queue = new Option<string>("--queue") { Description = "Only the messages sent to this queue.", Recursive = true };
        var limit = new Option<int?>("--limit")
        {
            Description =
                $"How many messages of each queue, oldest first. By default {ListedByDefault} are listed, and all replayed.",
            Recursive = true,
        };
        var json = new Option<bool>("--json") { Description = "One JSON object a line, with the message's body." };
        var list = new Command("list", "Shows the parked messages with their reasons, and leaves them where they are.") { json };
        var replay = new Command("replay", "Sends the parked messages to their queues again.");
        list.SetAction((parsed, cancellation) => ForEachQueueAsync(parsed, "Listed", cancellation: cancellation, work: errors =>
            errors.ListAsync(Limit(parsed, ListedByDefault), message => Print(message, parsed.GetValue(json)), cancellation)));
        replay.SetAction((parsed, cancellation) =>
            ForEachQueueAsync(
                parsed, "Replayed", errors => errors.ReplayAsync(Limit(parsed, int.MaxValue), cancellation), cancellation));
        return new("parked", "Lists or replays the messages that workers could not handle.") { queue, limit, list, replay };

        int Limit(ParseResult parsed, int otherwise) =>
            (parsed.GetValue(limit) ?? otherwise) is > 0 and var count
                ? count
                : throw new UserErrorException("--limit must be 1 or more.");

        async Task ForEachQueueAsync(
            ParseResult parsed, string verb, Func<ErrorQueue, Task<int>> work, CancellationToken cancellation)
        {
            var (named, queues) = (parsed.GetValue(queue), Features.SharedQueues());
            if (named is not null && !queues.Contains(named))
            {
                throw new UserErrorException($"--queue must be one of {string.Join(", ", queues)}.");
            }

            await using var connection = await BrokerAddress.From(settings).ConnectAsync("geocode parked", cancellation);
            var (done, parked) = (0L, 0L);
            foreach (var state in await QueueState.ListAsync(connection, named is null ? queues : [named], cancellation))
            {
                done += await work(new(connection, state));
                parked += state.Parked;
            }

            await Console.Error.WriteLineAsync(
                parked == 0 ? "No message is parked." : $"{verb} {done} of {parked} parked messages.");
        }
    }

    private static void Print(ParkedMessage message, bool asJson) => Console.WriteLine(asJson
        ? Printable.Json(message)
        : string.Join("  ", new[] { message.ParkedAt, message.Queue, message.RequestId, message.Reason }.Select(Printable.Text)));
}
