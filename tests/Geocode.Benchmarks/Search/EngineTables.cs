namespace Geocode.Benchmarks.Search;

/// <summary>The output of the engine benchmark.</summary>
internal static class EngineTables
{
    public static void PrintIndex(BuiltIndex index, BuiltIndex withoutHouses)
    {
        var size = index.Geocoder.Statistics;
        var table = new Table("towns", "streets", "houses", "build, s", "heap, MB", "its own count, MB", "bytes a house");
        table.Add(
            $"{size.Towns:N0}",
            $"{size.Streets:N0}",
            $"{size.Houses:N0}",
            $"{index.BuildTime.TotalSeconds:F2}",
            $"{index.HeapBytes / 1e6:F1}",
            $"{size.Bytes / 1e6:F1}",
            size.Houses == 0 ? "-" : $"{(double)(index.HeapBytes - withoutHouses.HeapBytes) / size.Houses:F1}");
        table.Print($"Index ({Environment.ProcessorCount} cores, .NET {Environment.Version})");
    }

    public static void PrintTimes((string Name, Pass Pass)[] passes)
    {
        var table = new Table("", "queries", "mean", "correctly spelled", "p50", "p90", "p99", "p99.9", "max", "bytes allocated");
        foreach (var (name, pass) in passes)
        {
            var time = pass.Microseconds;
            double?[] times = [time.Mean, pass.CorrectlySpelledMicroseconds, time.P50, time.P90, time.P99, time.P999, time.Max];
            table.Add([name, $"{pass.Answers.Length:N0}", .. times.Select(Cell), $"{pass.BytesPerQuery:N0}"]);
        }

        table.Print("Microseconds a query, on one thread");
    }

    public static void PrintAccuracy((string Name, Pass Pass)[] passes)
    {
        string[] groups =
        [
            .. passes.SelectMany(entry => entry.Pass.Answers)
                .Where(answer => answer.Query.Expected is [_, ..]).Select(answer => answer.Query.Group).Distinct()
                .Order(StringComparer.Ordinal),
        ];
        var table = new Table(["", .. groups, "invented"]);
        foreach (var (name, pass) in passes)
        {
            table.Add([name, .. groups.Select(group => Cell(pass.Found(group))), Cell(pass.Invented())]);
        }

        table.Print("Percent of existing addresses found, and of non-existing ones that got a street");
    }

    public static void PrintRatios(Pass fields, Pass text, Throughput throughput, Comparison[] peers)
    {
        var table = new Table("", "times");
        foreach (var (name, (peer, engine)) in peers)
        {
            table.Add(
                $"faster than {name} (in turns with it, {engine.Microseconds.Mean:N1} µs)",
                Cell(peer.Microseconds.Mean / engine.Microseconds.Mean));
            var correctlySpelled = peer.CorrectlySpelledMicroseconds / engine.CorrectlySpelledMicroseconds;
            table.Add($"faster than {name}, correctly spelled", Cell(correctlySpelled));
        }

        table.Add("time of one line against fields", $"{text.Microseconds.Mean / fields.Microseconds.Mean:F2}");
        table.Add($"two threads against one ({throughput.OneThread:N0} queries a second)", $"{throughput.Ratio:F2}");
        table.Print("Ratios");
    }

    private static string Cell(double? value) => value is null ? "-" : $"{value:N1}";
}
