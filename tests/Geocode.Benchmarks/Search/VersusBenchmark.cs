using System.CommandLine;
using System.Text.Json;
using Geocode.Benchmarks.Peers;
using Geocode.Contracts;

namespace Geocode.Benchmarks.Search;

/// <summary>The time of a query in this engine and in that of another build, and how often the two agree.</summary>
internal static class VersusBenchmark
{
    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var peer = OtherBuild.Option();
        peer.Required = true;
        var lists = new Argument<FileInfo[]>("LIST") { Description = "Files of addresses.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("versus", "Query time beside the engine of another build.") { reference, peer, lists };
        command.SetAction(parsed => Run(
            ReferenceRows.Read(parsed.GetRequiredValue(reference)),
            parsed.GetRequiredValue(peer),
            parsed.GetRequiredValue(lists)));
        return command;
    }

    private static void Run(ReferenceRows rows, FileInfo peer, FileInfo[] lists)
    {
        var (geocoder, theirs) = (rows.BuildIndex(), OtherEngine.Build(peer, rows));
        Func<Address, GeocodeResult> ours = address => geocoder.Resolve(address);
        var table = new Table("", "queries", "mean", "peer's", "times", "median", "peer's", "same result");
        foreach (var list in lists)
        {
            var queries = Query.Read(list.FullName);
            var (own, other) = Pass.Alternate(ours, theirs, queries);
            var same = queries.Count(query => Json(ours(query.Address)) == Json(theirs(query.Address)));
            var (time, peerTime) = (own.Microseconds, other.Microseconds);
            table.Add(
                list.Name, $"{queries.Length:N0}", $"{time.Mean:F1}", $"{peerTime.Mean:F1}", $"{time.Mean / peerTime.Mean:F2}",
                $"{time.P50:F1}", $"{peerTime.P50:F1}", $"{same:N0}");
        }

        table.Print("Microseconds a query, on one thread");
    }

    private static string Json(GeocodeResult result) => JsonSerializer.Serialize(result);
}
