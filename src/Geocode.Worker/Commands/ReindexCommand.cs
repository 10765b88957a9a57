using System.CommandLine;
using System.Diagnostics;
using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Status;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode reindex</c></summary>
internal static class ReindexCommand
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan RemindAfter = TimeSpan.FromSeconds(5);

    public static Command Create(IConfiguration settings)
    {
        var reason = new Option<string>("--reason") { Description = "A note for the workers' logs." };
        var noWait = new Option<bool>("--no-wait") { Description = "Send the order and end; this needs no database." };
        var command = new Command(
            "reindex", "Makes every worker rebuild its index, and waits for their answers.") { reason, noWait };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var broker = await BrokerAddress.From(settings).ConnectAsync("geocode reindex", cancellation);
            var order = await ReindexOrder.PrepareAsync(broker, parsed.GetValue(reason), cancellation);
            if (parsed.GetValue(noWait))
            {
                if (!await order.SendAsync(cancellation))
                {
                    throw new UserErrorException("A worker's queue has rejected the order; its node may be down. Try again.");
                }

                return;
            }

            await using var database = Postgres.CreateDataSource(settings);
            await Schema.RequireCurrentAsync(database, cancellation);
            var awaited = await ListenersAsync(database, cancellation);
            await order.SendAsync(cancellation);
            await AwaitAsync(order, awaited, database, cancellation);
        });
        return command;
    }

    /// <summary>The workers that are known to take orders now.</summary>
    private static async Task<HashSet<string>> ListenersAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
    [
        .. (await WorkerTable.ListAsync(database, cancellation)).Where(row => row.State is "ready" or "degraded").Select(
            row => row.Name),
    ];

    private static async Task AwaitAsync(
        ReindexOrder order, HashSet<string> awaited, NpgsqlDataSource database, CancellationToken cancellation)
    {
        if (awaited.Count == 0)
        {
            throw new UserErrorException("The order was sent, but no worker is ready to answer it. See `geocode status`.");
        }

        var (problems, sinceSent) = (new List<string>(), Stopwatch.StartNew());
        while (awaited.Count > 0)
        {
            await Task.Delay(Poll, cancellation);
            var listeners = await ListenersAsync(database, cancellation);
            foreach (var answer in order.TakeAnswers())
            {
                awaited.Remove(answer.Worker);
                Console.WriteLine(Describe(answer));
                problems.AddRange(answer.Error is null ? [] : [$"{answer.Worker} kept its old index. {answer.Error}"]);
            }

            problems.AddRange(awaited.Except(listeners).Select(gone => $"{gone} is no longer ready. See `geocode status`."));
            awaited.IntersectWith(listeners);
            if (awaited.Count > 0 && sinceSent.Elapsed > RemindAfter)
            {
                await order.RemindAsync(awaited, cancellation);
                sinceSent.Restart();
            }
        }

        if (problems is [var first, ..])
        {
            throw new UserErrorException(first);
        }
    }

    private static string Describe(IndexRebuilt answer) => answer.Error is null
        ? FormattableString.Invariant(
            $"{answer.Worker}: version {answer.ReferenceVersion}, {answer.Streets:N0} streets, {answer.Seconds:F1} s")
        : $"{answer.Worker}: still version {answer.ReferenceVersion}";
}
