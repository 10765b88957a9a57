using System.CommandLine;
using System.Diagnostics;
using Geocode.Testing.Faults;

namespace Geocode.Benchmarks.Queue;

/// <summary>The fault drill, on single servers or a cluster. It exits with 1 if a promise was broken.</summary>
internal static class FaultBenchmark
{
    public static Command Create()
    {
        var reference = new Option<string>("--reference") { Description = "By default db/sample.", HelpName = "PATH" };
        var cluster = new Option<bool>("--cluster") { Description = "Three broker nodes, and a primary with a standby." };
        var quick = new Option<bool>("--short") { Description = "The short form." };
        var requests = new Option<int?>("--requests") { Description = "The least number, with the items of batches." };
        var faults = new Option<int?>("--faults") { Description = "Each kind once, and then two at a time." };
        var seed = new Option<int?>("--seed") { Description = "Decides the addresses and the mixed faults." };
        var command = new Command("faults", "Two workers under load and validation, while they and their servers fail.")
        {
            reference, cluster, quick, requests, faults, seed,
        };
        command.SetAction((parsed, _) =>
        {
            var plan = (parsed.GetValue(cluster), parsed.GetValue(quick)) switch
            {
                (true, true) => DrillPlan.QuickOnCluster,
                (true, false) => DrillPlan.OnCluster,
                (false, true) => DrillPlan.Quick,
                (false, false) => new(),
            };
            return RunAsync(plan with
            {
                Reference = Path.GetFullPath(parsed.GetValue(reference) ?? plan.Reference),
                Requests = parsed.GetValue(requests) ?? plan.Requests,
                Faults = parsed.GetValue(faults) ?? plan.Faults,
                Seed = parsed.GetValue(seed) ?? plan.Seed,
            });
        });
        return command;
    }

    private static async Task<int> RunAsync(DrillPlan plan)
    {
        var clock = Stopwatch.StartNew();
        var report = await FaultDrill.RunAsync(plan, episode => Console.Error.WriteLine(
            $"{clock.Elapsed:hh\\:mm\\:ss} recovered in {Seconds(episode.CarriedOn ?? episode.Recovered)}: {episode.Name}"));

        var table = new Table("fault", "unready after", "carried on after", "ready again after");
        foreach (var episode in report.Episodes)
        {
            table.Add(episode.Name, Seconds(episode.Noticed), Seconds(episode.CarriedOn), Seconds(episode.Recovered));
        }

        table.Print($"Faults, with seed {plan.Seed}");
        Console.WriteLine(
            $"\n{report.Requests:N0} requests in {report.Messages:N0} messages, {report.Malformed:N0} of them malformed; "
            + $"{report.RepeatedAnswers:N0} repeated answers; "
            + $"{report.Validations:N0} validations and {report.WatchedMoves:N0} watched moves of {plan.Customers:N0} rows.");
        Console.WriteLine(string.Join('\n', report.Violations.DefaultIfEmpty("Every promise was kept.")));
        return report.Violations is [] ? 0 : 1;
    }

    private static string Seconds(TimeSpan? time) => time is null ? "" : $"{time.Value.TotalSeconds:F1} s";
}
