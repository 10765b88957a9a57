using System.CommandLine;
using Geocode.Benchmarks.Peers;
using Geocode.Engine;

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
        var peers = withPeers ? await MeasurePeersAsync(reference, index.Geocoder, fields) : [];

        (string, Pass)[] all =
            [("engine, fields", inFields), ("engine, one line", inText), .. peers.Select(peer => (peer.Name, peer.Passes.Peer))];
        EngineTables.PrintTimes(all);
        EngineTables.PrintAccuracy(all);
        EngineTables.PrintRatios(inFields, inText, throughput, peers);
    }

    private static async Task<Comparison[]> MeasurePeersAsync(string reference, Geocoder geocoder, Query[] queries)
    {
        Console.Error.WriteLine("Loading and timing pg_trgm");
        Comparison trigrams;
        await using (var postgres = await TrigramPeer.StartAsync(ReferenceRows.Read(reference)))
        {
            trigrams = new("pg_trgm", Pass.InTurns(postgres.Search, geocoder, queries));
        }

        Console.Error.WriteLine("Loading and timing Lucene.NET");
        using var lucene = new LucenePeer(ReferenceRows.Read(reference));
        return [trigrams, new("Lucene.NET", Pass.InTurns(lucene.Search, geocoder, queries))];
    }
}

/// <summary>A peer, and the engine as it ran in turns with it.</summary>
internal sealed record Comparison(string Name, (Pass Peer, Pass Engine) Passes);
