using System.CommandLine;
using System.Runtime.CompilerServices;
using Geocode.Benchmarks.Search;

namespace Geocode.Benchmarks.Scale;

/// <summary>How build time, memory and query time grow with the reference.</summary>
internal static class ScaleBenchmark
{
    private const int Builds = 3;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var factor = new Option<int>("--factor") { Description = "How many times larger.", DefaultValueFactory = _ => 10 };
        var command = new Command("scale", "The engine on a generated reference ten times the size.") { reference, factor };
        command.SetAction(parsed => Run(ReferenceRows.Read(parsed.GetRequiredValue(reference)), parsed.GetValue(factor)));
        return command;
    }

    private static void Run(ReferenceRows real, int factor)
    {
        // Otherwise the smaller build alone would pay for compiling the builder, and growth would look slower than it is.
        real.BuildIndex();
        var (small, large) = (Measure(real, 1), Measure(real, factor));
        var table = new Table("", "1x", $"{factor}x", "growth");
        foreach (var ((name, one), (_, many)) in small.Zip(large))
        {
            string Cell(double value) => one >= 1000 ? $"{value:N0}" : $"{value:N2}";
            table.Add(name, Cell(one), Cell(many), one > 0 ? $"{many / one:F2}" : "-");
        }

        table.Print("Growth, with the paper's queries drawn from each size");
    }

    private static (string Name, double Value)[] Measure(ReferenceRows real, int factor)
    {
        Console.Error.WriteLine($"Generating and measuring {factor}x");
        var (streetNames, townNames, (fields, text)) = Survey(real, factor);
        var index = BuiltIndex.Measure(() => EnlargedReference.Generate(real, factor), Builds);
        var (inFields, inText) = (Pass.Measure(index.Geocoder, fields), Pass.Measure(index.Geocoder, text));
        return
        [
            ("streets", index.Geocoder.Statistics.Streets),
            ("distinct street names", streetNames),
            ("towns", index.Geocoder.Statistics.Towns),
            ("distinct town names", townNames),
            ($"build, the fastest of {Builds}, s", index.BuildTime.TotalSeconds),
            ("allocated by the build, MB", index.Allocated / 1e6),
            ("index on the heap, MB", index.HeapBytes / 1e6),
            ("fields, mean µs", inFields.Microseconds.Mean),
            ("fields, p99.9 µs", inFields.Microseconds.P999),
            ("one line, mean µs", inText.Microseconds.Mean),
            ("one line, p99.9 µs", inText.Microseconds.P999),
            ("correctly spelled, mean µs", inFields.CorrectlySpelledMicroseconds ?? 0),
            ("fields, found %", inFields.Found() ?? 0),
            ("fields, invented %", inFields.Invented() ?? 0),
        ];
    }

    // These rows are dropped and generated again for the index, whose memory is measured from a heap without them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (int StreetNames, int TownNames, (Query[] Fields, Query[] Text) Queries) Survey(ReferenceRows real, int factor)
    {
        var rows = EnlargedReference.Generate(real, factor);
        var examples = rows.Streets.TakeLast(5).Select(street => $"{street.Name}, {rows.Towns[(int)street.TownId].Name}");
        Console.Error.WriteLine($"For example: {string.Join("; ", examples)}");
        return (
            rows.Streets.DistinctBy(street => street.Name).Count(),
            rows.Towns.DistinctBy(town => town.Name).Count(),
            Query.Generate(rows));
    }
}
