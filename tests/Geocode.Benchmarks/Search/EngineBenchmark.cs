using System.CommandLine;
using Geocode.Benchmarks.Peers;

namespace Geocode.Benchmarks.Search;

/// <summary>The engine's time, accuracy and memory, beside pg_trgm and Lucene.NET on the same queries.</summary>
internal static class EngineBenchmark
{
    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var fields = BenchmarkOptions.Fields();
        var text = BenchmarkOptions.Text();
        var noPeers = new Option<bool>("--no-peers") { Description = "Leave out pg_trgm and Lucene.NET, which take minutes." };
        var command = new Command("engine", "Query time, accuracy and memory, beside pg_trgm and Lucene.NET.")
        {
            reference, fields, text, noPeers,
        };
        command.SetAction((parsed, _) =>
        {
            var path = parsed.GetRequiredValue(reference);
            var (inFields, inText) = Queries(path, parsed.GetValue(fields), parsed.GetValue(text));
            return RunAsync(path, inFields, inText, withPeers: !parsed.GetValue(noPeers));
        });
        return command;
    }

    private static (Query[] Fields, Query[] Text) Queries(string reference, FileInfo? fields, FileInfo? text)
    {
        var generated = new Lazy<(Query[] Fields, Query[] Text)>(() => Query.Generate(ReferenceRows.Read(reference)));
        return (
            fields is null ? generated.Value.Fields : Query.Read(fields.FullName),
            text is null ? generated.Value.Text : Query.Read(text.FullName));
    }

    private static async Task RunAsync(string reference, Query[] fields, Query[] text, bool withPeers)
    {
        Console.Error.WriteLine("Building the index");
        var index = BuiltIndex.Measure(() => ReferenceRows.Read(reference));
        var withoutHouses = index.Geocoder.Statistics.Houses == 0
            ? index
            : BuiltIndex.Measure(() => ReferenceRows.Read(reference) with { Houses = [] });
        EngineTables.PrintIndex(index, withoutHouses);

        Console.Error.WriteLine("Timing the engine");
        var (inFields, inText) = (Pass.Measure(index.Geocoder, fields), Pass.Measure(index.Geocoder, text));
        var throughput = Throughput.Measure(index.Geocoder, fields);
        var peers = withPeers ? await MeasurePeersAsync(ReferenceRows.Read(reference), fields) : [];

        (string, Pass)[] all = [("engine, fields", inFields), ("engine, one line", inText), .. peers];
        EngineTables.PrintTimes(all);
        EngineTables.PrintAccuracy(all);
        EngineTables.PrintRatios(inFields, inText, throughput, peers);
    }

    private static async Task<(string Name, Pass Pass)[]> MeasurePeersAsync(ReferenceRows rows, Query[] queries)
    {
        Console.Error.WriteLine("Loading and timing pg_trgm");
        Pass trigrams;
        await using (var postgres = await TrigramPeer.StartAsync(rows))
        {
            trigrams = Pass.Measure(postgres.Search, queries, passes: 1);
        }

        Console.Error.WriteLine("Loading and timing Lucene.NET");
        using var lucene = new LucenePeer(rows);
        return [("pg_trgm", trigrams), ("Lucene.NET", Pass.Measure(lucene.Search, queries, passes: 1))];
    }
}
