using System.CommandLine;
using System.Diagnostics;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Benchmarks.Validation;

/// <summary>What a watch costs the application, how soon it locates a customer, and what it makes of a bulk update.</summary>
internal static class WatchBenchmark
{
    private const int Rounds = 5;
    private const int Singles = 400;
    private const int Bulk = 20_000;
    private const int Arrivals = 60;

    private const string Columns = "name, street, house_no, zip, city";

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var rows = new Option<int>("--rows") { Description = "How many customers.", DefaultValueFactory = _ => 1_000_000 };
        var command = new Command("watch", "The cost of the trigger, and the time until a new customer has coordinates.")
        {
            reference, rows,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(reference), parsed.GetValue(rows)));
        return command;
    }

    private static async Task RunAsync(string path, int rows)
    {
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var database = await postgres.CreateDatabaseAsync();
        var reference = ReferenceRows.Read(path);
        await ReferenceImport.RunAsync(database.DataSource, reference, null, default);
        await Customers.CreateAsync(database, reference, rows);
        await PrintCostsAsync(database, rows);

        await Night.RunAsync(database);
        await WatchAsync(database, "--install");
        await using var broker = await TestVirtualHost.CreateAsync();
        await using var worker = new WorkerProcess([database.Flag, broker.Flag, .. Customers.Flags]);
        await worker.UntilReadyAsync();
        await PrintDelaysAsync(database, rows);
        await PrintBulkAsync(database);
    }

    private static async Task WatchAsync(TestDatabase database, string flag) =>
        (await GeocodeProcess.RunAsync(["watch", Customers.Source, flag, database.Flag, .. Customers.Flags])).EnsureSuccess();

    /// <summary>The rounds take turns with and without the trigger, so that both meet the same machine.</summary>
    private static async Task PrintCostsAsync(TestDatabase database, int rows)
    {
        (string Name, int Statements, int Rows, string Sql)[] writes =
        [
            ("an insert with its commit", Singles, 1,
                $"INSERT INTO customers (id, {Columns}) SELECT {rows} + id, {Columns} FROM customers WHERE id = $1"),
            ("an update of another column", Singles, 1, "UPDATE customers SET name = name || '.' WHERE id = $1"),
            ($"a row of an insert of {Bulk:N0}", 1, Math.Min(Bulk, rows),
                $"INSERT INTO customers (id, {Columns}) SELECT -id * $1, {Columns} FROM customers WHERE id <= {Bulk}"),
        ];
        var samples = new List<(string Name, bool IsWatched, double Microseconds)>();
        for (var round = 0; round < 2 * Rounds; round++)
        {
            await WatchAsync(database, round % 2 == 0 ? "--install" : "--remove");
            foreach (var write in writes)
            {
                for (var id = 1; id <= write.Statements; id++)
                {
                    var clock = Stopwatch.StartNew();
                    await database.ExecuteAsync(write.Sql, id);
                    samples.Add((write.Name, round % 2 == 0, clock.Elapsed.TotalMicroseconds / write.Rows));
                }
            }

            await database.ExecuteAsync(
                $"DELETE FROM customers WHERE id < 1 OR id > {rows}; TRUNCATE geocode.validation_pending");
        }

        var table = new Table("write", "without the trigger", "with it", "ratio");
        foreach (var write in samples.GroupBy(sample => sample.Name))
        {
            double Median(bool isWatched) =>
                Share([.. write.Where(s => s.IsWatched == isWatched).Select(s => s.Microseconds)], 0.5);
            table.Add(write.Key, $"{Median(false):N0} µs", $"{Median(true):N0} µs", $"{Median(true) / Median(false):F2}");
        }

        table.Print("What the trigger adds (medians)");
    }

    private static async Task PrintDelaysAsync(TestDatabase database, int rows)
    {
        var (random, delays) = (new Random(1), new List<double>());
        var model = await database.ScalarAsync<long>("SELECT min(id) FROM customers WHERE lat IS NOT NULL");
        for (var id = rows + 1; id <= rows + Arrivals; id++)
        {
            await Task.Delay(random.Next(300, 600));
            var clock = Stopwatch.StartNew();
            await database.ExecuteAsync(
                $"INSERT INTO customers (id, {Columns}) SELECT $1, {Columns} FROM customers WHERE id = $2", id, model);
            await UntilAsync(database, $"SELECT lat IS NOT NULL FROM customers WHERE id = {id}", TimeSpan.FromMilliseconds(10));
            delays.Add(clock.Elapsed.TotalMilliseconds);
        }

        var table = new Table("customers", "median", "90th percentile", "slowest");
        table.Add($"{Arrivals}", $"{Share(delays, 0.5):F0} ms", $"{Share(delays, 0.9):F0} ms", $"{Share(delays, 1):F0} ms");
        table.Print($"From the insert to the coordinates, in a table of {rows:N0}");
    }

    private static async Task PrintBulkAsync(TestDatabase database)
    {
        const string Located = "SELECT count(lat) FROM customers";
        const string Stopped = "FROM geocode.validation_runs WHERE started_by = 'watch' AND state = 'stopped'";
        var before = await database.ScalarAsync<long>(Located);
        await using var connection = await database.DataSource.OpenConnectionAsync();
        await connection.ScanAsync<object>("UPDATE customers SET street = NULL", [], default);
        var clock = Stopwatch.StartNew();
        await UntilAsync(database, $"SELECT EXISTS (SELECT {Stopped})", TimeSpan.FromSeconds(1));
        Console.WriteLine(
            $"\nAn update that removes every street was stopped after {clock.Elapsed.TotalSeconds:F0} s, and "
            + $"{before - await database.ScalarAsync<long>(Located)} rows lost their coordinates: "
            + await database.ScalarAsync<string>($"SELECT reason {Stopped}"));
    }

    private static async Task UntilAsync(TestDatabase database, string condition, TimeSpan pause)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(20));
        while (!await database.ScalarAsync<bool>(condition))
        {
            await Task.Delay(pause, patience.Token);
        }
    }

    private static double Share(List<double> values, double share) => values.Order().ElementAt((int)((values.Count - 1) * share));
}
