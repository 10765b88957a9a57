using System.CommandLine;
using System.Diagnostics;
using Geocode.Benchmarks.Peers;
using Geocode.Contracts;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Benchmarks.Validation;

/// <summary>Nights of validation on a real server that writes to disk, beside PostgreSQL's own COPY and UPDATE.</summary>
internal static class ValidationBenchmark
{
    /// <summary>A street of a new name, beside the one in the middle of the reference.</summary>
    private const string NewStreetSql = """
        INSERT INTO geocode.streets (id, town_id, name, postcode, lat, lon)
        SELECT (SELECT max(id) + 1 FROM geocode.streets), town_id, 'Hedwig-Brenneke-Straße', postcode, lat, lon
        FROM geocode.streets ORDER BY id OFFSET (SELECT count(*) / 2 FROM geocode.streets) LIMIT 1
        """;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var rows = new Option<int>("--rows") { Description = "How many customers.", DefaultValueFactory = _ => 1_000_000 };
        var worker = new Option<bool>("--worker") { Description = "Also time a worker's answers while it validates." };
        var peer = OtherBuild.Option();
        var command = new Command("validation", "Rows a second and memory of a first night, and of later ones.")
        {
            reference, rows, worker, peer,
        };
        command.SetAction((parsed, _) => RunAsync(
            parsed.GetRequiredValue(reference), parsed.GetValue(rows), parsed.GetValue(worker), parsed.GetValue(peer)?.FullName));
        return command;
    }

    private static async Task RunAsync(string path, int rows, bool withWorker, string? peer)
    {
        Console.Error.WriteLine("Starting PostgreSQL, importing, and inventing customers");
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var database = await postgres.CreateDatabaseAsync();
        var reference = ReferenceRows.Read(path);
        await ReferenceImport.RunAsync(database.DataSource, reference, null, default);
        await Customers.CreateAsync(database, reference, rows);

        var table = new Table("night", "resolved", "changed", "run", "rows a second", "whole command", "its CPU time", "memory");
        var before = await Customers.CopyAndUpdateAsync(database, rows);
        var first = await AddAsync("first", Night.RunAsync(database));
        await RequireWrittenAsync(database, first.Counts);
        var floor = (before + await Customers.CopyAndUpdateAsync(database, rows)) / 2;
        var unchanged = await AddAsync("unchanged", Night.RunAsync(database));
        await database.ExecuteAsync(NewStreetSql);
        var added = await AddAsync("after one street was added", Night.RunAsync(database));
        var full = await AddAsync("--full, after that", Night.RunAsync(database, "--full"));
        table.Add("COPY and UPDATE alone", "", $"{rows:N0}", $"{floor:F1} s", $"{rows / floor:N0}", "", "", "");
        if (peer is not null)
        {
            await using var other = await postgres.CreateDatabaseAsync(migrate: false);
            await OtherBuild.PrepareAsync(peer, other, path);
            await Customers.CreateAsync(other, reference, rows);
            await AddAsync("the peer's first", Night.RunAsync(peer, other));
            await AddAsync("the peer's unchanged", Night.RunAsync(peer, other));
            await other.ExecuteAsync(NewStreetSql);
            await AddAsync("the peer's after one street", Night.RunAsync(peer, other));
        }

        table.Print($"geocode validate on {rows:N0} customers (memory: the peak in each third of the run)");
        Console.WriteLine(
            $"\nThe first night has {floor / first.RunSeconds:P0} of the speed of COPY and UPDATE alone. The night after one "
            + $"street takes {added.RunSeconds / unchanged.RunSeconds:F2} times an unchanged one, "
            + $"and --full then changes {full.Counts.Changed:N0} results.");
        if (withWorker)
        {
            var street = reference.Streets[0];
            var address = new Address { Street = street.Name, Town = reference.Towns.Find(t => t.Id == street.TownId).Name };
            await PrintAnswersAsync(database, new() { Address = address }, rows);
        }

        async Task<Night> AddAsync(string name, Task<Night> running)
        {
            var night = await running;
            Console.Error.WriteLine($"  {name}: {night.RunSeconds:F1} s");
            table.Add(
                name,
                $"{night.Counts.Resolved:N0}",
                $"{night.Counts.Changed:N0}",
                $"{night.RunSeconds:F1} s",
                $"{rows / night.RunSeconds:N0}",
                $"{night.CommandSeconds:F1} s",
                $"{night.CpuSeconds:F1} s",
                Thirds(night.Memory));
            return night;
        }
    }

    private static async Task RequireWrittenAsync(TestDatabase database, NightCounts counts)
    {
        var located = await database.ScalarAsync<long>("SELECT count(lat) FROM customers");
        if (located != counts.Written || located != counts.Matched)
        {
            throw new InvalidOperationException($"{counts.Matched} rows matched, but {located} have coordinates.");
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
