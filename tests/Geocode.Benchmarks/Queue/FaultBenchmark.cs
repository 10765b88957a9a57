using System.CommandLine;
using System.Diagnostics;
using Geocode.Testing.Faults;

namespace Geocode.Benchmarks.Queue;

/// <summary>The long form of the fault drill. It exits with 1 if a promise was broken.</summary>
internal static class FaultBenchmark
{
    public static Command Create()
    {
        var plan = new DrillPlan();
        var reference = new Option<string>("--reference") { Description = "By default db/sample.", HelpName = "PATH" };
        var requests = Number("--requests", "The least number of requests.", plan.Requests);
        var faults = Number("--faults", "Each kind once, and then two at a time.", plan.Faults);
        var seed = Number("--seed", "Decides the addresses and the mixed faults.", plan.Seed);
        var command = new Command("faults", "Two workers under load and validation, while they and their servers fail.")
        {
            reference, requests, faults, seed,
        };
        command.SetAction((parsed, _) => RunAsync(plan with
        {
            Reference = Path.GetFullPath(parsed.GetValue(reference) ?? plan.Reference),
            Requests = parsed.GetValue(requests),
            Faults = parsed.GetValue(faults),
            Seed = parsed.GetValue(seed),
        }));
        return command;
    }

    private static Option<int> Number(string name, string description, int otherwise) =>
        new(name) { Description = description, DefaultValueFactory = _ => otherwise };

    private static async Task<int> RunAsync(DrillPlan plan)
    {
        var clock = Stopwatch.StartNew();
        var report = await FaultDrill.RunAsync(plan, episode =>
            Console.Error.WriteLine($"{clock.Elapsed:hh\\:mm\\:ss} recovered in {Seconds(episode.Recovered)}: {episode.Name}"));

        var table = new Table("fault", "unready after", "ready again after");
        foreach (var episode in report.Episodes)
        {
            table.Add(episode.Name, Seconds(episode.Noticed), Seconds(episode.Recovered));
        }

        table.Print($"Faults, with seed {plan.Seed}");
        Console.WriteLine(
            $"\n{report.Requests:N0} requests, {report.Malformed:N0} of them malformed; {report.RepeatedAnswers:N0} repeated "
            + $"answers; {report.Validations:N0} validations of {plan.Customers:N0} rows.");
        Console.WriteLine(string.Join('\n', report.Violations.DefaultIfEmpty("Every promise was kept.")));
        return report.Violations is [] ? 0 : 1;
    }

    private static string Seconds(TimeSpan? time) => time is null ? "" : $"{time.Value.TotalSeconds:F1} s";
}
