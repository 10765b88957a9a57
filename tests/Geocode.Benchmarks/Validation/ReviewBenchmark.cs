using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Benchmarks.Validation;

/// <summary>What a clerk waits for on the review page, with a short list and with a long one.</summary>
internal static class ReviewBenchmark
{
    private const int ShortList = 1_000;
    private const int Cases = 200;
    private const int LargestGroup = 40;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var rows = new Option<int>("--rows") { Description = "How many open rows.", DefaultValueFactory = _ => 100_000 };
        var command = new Command("review", "The time of each step of the review page.") { reference, rows };
        command.SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(reference), parsed.GetValue(rows)));
        return command;
    }

    private static async Task RunAsync(string path, int rows)
    {
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var database = await postgres.CreateDatabaseAsync();
        var reference = ReferenceRows.Read(path);
        await ReferenceImport.RunAsync(database.DataSource, reference, null, default);
        var few = await MeasureAsync(database, reference, ShortList);
        var many = await MeasureAsync(database, reference, rows);

        var table = new Table("step", $"{ShortList:N0} open rows", $"{rows:N0} open rows");
        foreach (var step in many)
        {
            table.Add(step.Key, Spread(few[step.Key]), Spread(step));
        }

        table.Print("Milliseconds from a request to its answer: median, and 99th percentile");
    }

    private static async Task<ILookup<string, double>> MeasureAsync(TestDatabase database, ReferenceRows reference, int rows)
    {
        Console.Error.WriteLine($"Inventing and validating {rows:N0} customers in streets that do not exist");
        await database.ExecuteAsync("DROP TABLE IF EXISTS customers; TRUNCATE geocode.validation_results, geocode.decisions");
        await Customers.CreateAsync(database, reference, rows);

        // A tenth live in large groups. Nearly all others are a case of their own, which makes the list as long as it can be.
        await database.ExecuteAsync($"""
            UPDATE customers c SET street = translate(md5(o.id::text), '0123456789', 'iouxyzklmn'), zip = o.zip, city = o.city
            FROM customers o WHERE o.id = CASE WHEN c.id <= {rows / 10} THEN c.id - (c.id - 1) % {LargestGroup} ELSE c.id END
            """);
        await Night.RunAsync(database);
        await using var review = await ReviewProcess.StartAsync(Customers.Source, [database.Flag, .. Customers.Flags]);
        var times = new List<(string Step, double Milliseconds)>();
        async Task<JsonNode> TimeAsync(string step, Func<Task<JsonNode>> work)
        {
            var clock = Stopwatch.StartNew();
            var answer = await work();
            times.Add((step, clock.Elapsed.TotalMilliseconds));
            return answer;
        }

        var turn = await TimeAsync("open the page", () => review.AskAsync("case", new { }));
        Console.Error.WriteLine($"{turn["openRows"]} rows are open, in {turn["openCases"]} cases");
        for (var i = 0; i < Cases; i++)
        {
            var key = (string)turn["case"]!["rows"]![0]!["ticket"]!["key"]!;
            var near = reference.Streets[i % reference.Streets.Count];
            async Task<JsonNode> ThenNextAsync(Task<JsonNode> deciding)
            {
                var outcome = await deciding;
                turn = (int)outcome["refused"]! == 0
                    ? await review.AskAsync("case", new { key })
                    : throw new InvalidOperationException($"{outcome["refusals"]}");
                return outcome;
            }

            await TimeAsync("draw the map", () => review.AskAsync("map", new { near.Lat, near.Lon, RadiusMetres = 300 }));
            await TimeAsync("complete", () => review.AskAsync("search", new { Text = near.Name[..^2], Address = new { } }));
            var decided = await TimeAsync(
                "decide, and show the next", () => ThenNextAsync(review.DecideAsync(turn, "position", near.Lat, near.Lon)));
            await TimeAsync(
                "undo", () => ThenNextAsync(review.AskAsync("decide", new { Verb = "reopen", Rows = decided["done"] })));
            turn = await TimeAsync("skip", () => review.AskAsync("case", new { key, Move = "past" }));
        }

        return times.ToLookup(time => time.Step, time => time.Milliseconds);
    }

    private static string Spread(IEnumerable<double> times) => times.Order().ToList() switch
    {
        [var only] => $"{only:N0}",
        var all => $"{all[all.Count / 2]:N0}, {all[(all.Count - 1) * 99 / 100]:N0}",
    };
}
