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

    /// <summary>While a server of a cluster is away, workers are unready for moments, and still carry out the order.</summary>
    private static readonly TimeSpan LongestUnready = TimeSpan.FromSeconds(30);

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
            var awaited = (await WorkerTable.ListAsync(database, cancellation)).Where(TakesOrders).Select(row => row.Name);
            await order.SendAsync(cancellation);
            await AwaitAsync(order, [.. awaited], database, cancellation);
        });
        return command;
    }

    private static bool TakesOrders(WorkerRow worker) => worker.State is "ready" or "degraded";

    private static async Task AwaitAsync(
        ReindexOrder order, HashSet<string> awaited, NpgsqlDataSource database, CancellationToken cancellation)
    {
        if (awaited.Count == 0)
        {
            throw new UserErrorException("The order was sent, but no worker is ready to answer it. See `geocode status`.");
        }

        var (problems, sinceSent) = (new List<string>(), Stopwatch.StartNew());
        var sinceReady = awaited.ToDictionary(name => name, _ => Stopwatch.StartNew());
        while (awaited.Count > 0)
        {
            await Task.Delay(Poll, cancellation);
            var workers = (await WorkerTable.ListAsync(database, cancellation)).FindAll(row => awaited.Contains(row.Name));
            workers.FindAll(TakesOrders).ForEach(row => sinceReady[row.Name].Restart());
            var listeners = workers.Where(row => row.State != "silent" && sinceReady[row.Name].Elapsed < LongestUnready)
                .Select(row => row.Name).ToList();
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
