using System.CommandLine;
using System.Diagnostics;
using Geocode.Contracts;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Benchmarks.Validation;

/// <summary>Nights of validation on a real server that writes to disk, beside PostgreSQL's own COPY and UPDATE.</summary>
internal static class ValidationBenchmark
{
    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var rows = new Option<int>("--rows") { Description = "How many customers.", DefaultValueFactory = _ => 1_000_000 };
        var worker = new Option<bool>("--worker") { Description = "Also time a worker's answers while it validates." };
        var command = new Command("validation", "Rows a second and memory of a first, an unchanged and a full validation.")
        {
            reference, rows, worker,
        };
        command.SetAction(
            (parsed, _) => RunAsync(parsed.GetRequiredValue(reference), parsed.GetValue(rows), parsed.GetValue(worker)));
        return command;
    }

    private static async Task RunAsync(string path, int rows, bool withWorker)
    {
        Console.Error.WriteLine("Starting PostgreSQL, importing, and inventing customers");
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var database = await postgres.CreateDatabaseAsync();
        var request = await FillAsync(database, path, rows);
        var floor = await Customers.CopyAndUpdateAsync(database, rows);

        Console.Error.WriteLine("Validating three times");
        var first = await Night.RunAsync(database);
        await RequireWrittenAsync(database, first.Counts);
        var second = await Night.RunAsync(database);
        var full = await Night.RunAsync(database, "--full");

        var table = new Table("night", "resolved", "written", "run", "rows a second", "whole command", "its CPU time", "memory");
        foreach (var (name, night) in (ReadOnlySpan<(string, Night)>)[("first", first), ("unchanged", second), ("--full", full)])
        {
            table.Add(
                name,
                $"{night.Counts[Count.RowsResolved]:N0}",
                $"{night.Counts[Count.RowsWritten]:N0}",
                $"{night.RunSeconds:F1} s",
                $"{rows / night.RunSeconds:N0}",
                $"{night.CommandSeconds:F1} s",
                $"{night.CpuSeconds:F1} s",
                Thirds(night.Memory));
        }

        table.Add("COPY and UPDATE alone", "", $"{rows:N0}", $"{floor:F1} s", $"{rows / floor:N0}", "", "", "");
        table.Print($"geocode validate on {rows:N0} customers (memory: the peak in each third of the run)");
        Console.WriteLine(
            $"\nThe unchanged night is {first.RunSeconds / second.RunSeconds:F1} times as fast as the first; "
            + $"{first.CommandSeconds / second.CommandSeconds:F1} times as a whole command.");
        if (withWorker)
        {
            await PrintAnswersAsync(database, request, rows);
        }
    }

    /// <summary>Returns a request for an address of the reference.</summary>
    private static async Task<ResolveAddress> FillAsync(TestDatabase database, string path, int rows)
    {
        var reference = ReferenceRows.Read(path);
        await ReferenceImport.RunAsync(database.DataSource, reference, null, default);
        await Customers.CreateAsync(database, reference, rows);
        var street = reference.Streets[0];
        return new() { Address = new() { Street = street.Name, Town = reference.Towns.Find(t => t.Id == street.TownId).Name } };
    }

    private static async Task RequireWrittenAsync(TestDatabase database, RunCounts counts)
    {
        var located = await database.ScalarAsync<long>("SELECT count(lat) FROM customers");
        if (located != counts[Count.RowsWritten] || located != counts[MatchStatus.Matched])
        {
            throw new InvalidOperationException($"{counts[MatchStatus.Matched]} rows matched, but {located} have coordinates.");
        }
    }

    private static async Task PrintAnswersAsync(TestDatabase database, ResolveAddress request, int rows)
    {
        Console.Error.WriteLine("Validating in a worker");
        await database.ExecuteAsync("TRUNCATE geocode.validation_results");
        await Night.SettleAsync(database);
        await using var broker = await TestVirtualHost.CreateAsync();
        await using var client = await PlainClient.ConnectAsync(broker.Url);
        var overwrite = $"--{SourceOptions.Section}:{Customers.Source}:{nameof(SourceOptions.OverwriteCoordinates)}=true";
        await using var worker = new WorkerProcess([database.Flag, broker.Flag, .. Customers.Flags, overwrite]);
        await worker.UntilReadyAsync();
        var completed = await client.SubscribeAsync(Queues.ResultsExchange, nameof(ValidationCompleted));

        await WaitsAsync(count => count < 200);
        var idle = await WaitsAsync(count => count < 200);
        await client.SendAsync(Queues.Validate, new ValidateAddresses { Source = Customers.Source });
        var busy = await WaitsAsync(_ => completed.Count == 0);

        var table = new Table("worker", "requests", "median", "99th percentile", "slowest");
        foreach (var (name, waits) in (ReadOnlySpan<(string, List<double>)>)[("idle", idle), ("validating", busy)])
        {
            string Share(double share) => $"{waits[(int)((waits.Count - 1) * share)]:F1} ms";
            table.Add(name, $"{waits.Count:N0}", Share(0.5), Share(0.99), Share(1));
        }

        var (_, seconds) = await Night.LastAsync(database);
        table.Print($"Request and reply while a worker validates {rows / seconds:N0} rows a second, with write-back");

        async Task<List<double>> WaitsAsync(Func<int, bool> goOn)
        {
            var waits = new List<double>();
            for (; goOn(waits.Count); await Task.Delay(20))
            {
                var clock = Stopwatch.StartNew();
                await client.AskAsync(Queues.Resolve, request);
                waits.Add(clock.Elapsed.TotalMilliseconds);
            }

            return [.. waits.Order()];
        }
    }

    private static string Thirds(List<long> megabytes) =>
        megabytes is [] ? "" : $"{string.Join(", ", megabytes.Chunk((megabytes.Count + 2) / 3).Select(Enumerable.Max))} MB";
}
