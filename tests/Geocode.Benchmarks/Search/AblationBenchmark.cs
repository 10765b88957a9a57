using System.CommandLine;
using Geocode.Engine;
using Geocode.Engine.Index;
using Geocode.Worker.Evaluation;

namespace Geocode.Benchmarks.Search;

/// <summary>What each technique of the search costs and gains: the same queries, with one of them switched off.</summary>
internal static class AblationBenchmark
{
    private const int MostErrors = 5;

    /// <summary>Without any of the paper's techniques, a pass over all queries takes many minutes.</summary>
    private const int SlowSample = 10;

    private const Techniques OfThePaper =
        Techniques.IgnoreLightTokens | Techniques.FilterIncompatible | Techniques.FilterByEditDistance;

    private static readonly (string Name, Techniques Off)[] Runs =
    [
        ("nothing", Techniques.None),
        ("ignore light tokens", Techniques.IgnoreLightTokens),
        ("filter incompatible candidates", Techniques.FilterIncompatible),
        ("filter by edit distance", Techniques.FilterByEditDistance),
        ($"these three, on every {SlowSample}th query", OfThePaper),
        ("filter by signature", Techniques.FilterBySignature),
        ("search inside towns", Techniques.SearchInsideTowns),
        ("search by rare street", Techniques.SearchByRareStreet),
        ("weigh rivals", Techniques.WeighRivals),
    ];

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var fields = BenchmarkOptions.Fields();
        var command = new Command("ablation", "Time and accuracy with each technique of the search switched off.")
        {
            reference, fields,
        };
        command.SetAction(parsed =>
        {
            var rows = ReferenceRows.Read(parsed.GetRequiredValue(reference));
            Run(rows, parsed.GetValue(fields) is { } file ? Query.Read(file.FullName) : Query.Generate(rows).Fields);
        });
        return command;
    }

    private static void Run(ReferenceRows rows, Query[] queries)
    {
        var table = new Table("switched off", "mean, µs", "times", "found", $"found at {MostErrors} errors", "invented");
        double? baseline = null;
        foreach (var (name, off) in Runs)
        {
            Console.Error.WriteLine($"Switching off {name}");
            var geocoder = Build(rows, Techniques.All & ~off);
            var pass = off == OfThePaper
                ? Pass.Measure(geocoder, [.. queries.Where((_, i) => i % SlowSample == 0)], passes: 1)
                : Pass.Measure(geocoder, queries);
            var mean = pass.Microseconds.Mean;
            baseline ??= mean;
            table.Add(
                name,
                $"{mean:N0}",
                $"{mean / baseline:F2}",
                $"{pass.Found():F1}",
                $"{pass.Found(QueryFiles.Group(MostErrors)):F1}",
                $"{pass.Invented():F1}");
        }

        table.Print("Ablation, on one thread; accuracy in percent");
    }

    private static Geocoder Build(ReferenceRows rows, Techniques techniques)
    {
        var builder = new GeocoderBuilder { Techniques = techniques };
        rows.Towns.ForEach(builder.Add);
        rows.Streets.ForEach(builder.Add);
        rows.Houses.ForEach(builder.Add);
        return builder.Build();
    }
}
