using System.Text.Json.Nodes;
using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Evaluation;

public sealed class EvaluateCommandTests : IDisposable
{
    private static readonly string Sample = Repository.PathOf("db/sample");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("geocode-evaluate-");

    [Fact]
    public async Task The_JSON_counts_what_resolve_makes_of_the_saved_queries()
    {
        var run = await EvaluateAsync("--count", "40", "--seed", "5", "--json", "--save-queries", _folder.FullName);
        var report = JsonNode.Parse(run.EnsureSuccess().Output)!;

        foreach (var form in new[] { "fields", "text" })
        {
            var queries = Path.Combine(_folder.FullName, $"typos-{form}.csv");
            var resolved = await GeocodeProcess.RunAsync("resolve", "--reference", Sample, queries, "--output-format", "jsonl");
            var rows = resolved.EnsureSuccess().Output.Trim().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
            var found = rows.GroupBy(row => $"{row["group"]}")
                .Select(level => level.Count(row => $"{row["expected"]}".Split('|').Contains($"{row["geo_street_id"]}")));

            Assert.Equal(6 * 60, rows.Count);
            Assert.Equal(found, report[form]!["levels"]!.AsArray().Select(level => (int)level!["truePositives"]!));
        }

        Assert.Equal(40, (int)report["fields"]!["levels"]![0]!["truePositives"]!);
    }

    [Fact]
    public async Task The_tables_have_a_row_for_each_number_of_errors_in_both_forms()
    {
        var output = (await EvaluateAsync("--count", "10")).EnsureSuccess().Output;

        Assert.Matches(@"Separate fields\s+errors +TP +FN +II +TN +FP .*\n +0 +10 +0 +0 .*\n( +[1-5] .*\n){5}time", output);
        Assert.Matches(@"One line\s+errors .*\n( +[0-5] .*\n){6}time", output);
        Assert.Contains("expected calibration error", output);
        Assert.Matches(@"\nplain +10 +100.0% .*\n(.*\n)+missing-street +10 +- +- +[\d.]+% +- +- ", output);
    }

    [Fact]
    public async Task A_count_out_of_range_is_refused()
    {
        var run = await EvaluateAsync("--count", "0");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("from 1 to 100000", run.Error);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static Task<ProcessResult> EvaluateAsync(params string[] flags) =>
        GeocodeProcess.RunAsync(["evaluate", "--reference", Sample, .. flags]);
}
