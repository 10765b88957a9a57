using System.CommandLine;
using Geocode.Contracts;
using Geocode.Worker.Evaluation;

namespace Geocode.Benchmarks.Lookups;

/// <summary>How often completion offers the street that is meant, and how long each keystroke takes, beside pg_trgm.</summary>
internal static class CompletionBenchmark
{
    private const int Addresses = 1000, AddressesForThePeer = 100, Offered = 10, Seen = 5;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var command = new Command("complete", "Completion: accuracy, time and memory, beside pg_trgm.") { reference };
        command.SetAction((parsed, _) => RunAsync(ReferenceRows.Read(parsed.GetRequiredValue(reference))));
        return command;
    }

    private static async Task RunAsync(ReferenceRows rows)
    {
        var (geocoder, addresses) = (rows.BuildIndex(), TypedAddress.Draw(rows, Addresses));
        var build = Timing.MillisecondsOf(() => geocoder.PrepareCompletionAsync().Wait());
        Timing.PrintTables("completion", build, geocoder.LookupBytes.Completion, geocoder.Statistics.Bytes);
        await using var database = await PeerDatabase.StartAsync();
        var peer = new PrefixPeer(database, rows);

        var accuracy = new Table("", "as typed", "with one typo");
        void AddAccuracy(string name, Func<string, IEnumerable<Candidate>> complete)
        {
            var random = new Random(1);
            string Share(Func<TypedAddress, string> text) =>
                $"{100.0 * addresses.Count(address => address.IsAmong(complete(text(address)))) / addresses.Length:F1}%";
            accuracy.Add(name, Share(address => address.Unfinished), Share(address => address.WithTypo(random)));
        }

        AddAccuracy("engine", text => geocoder.Complete(text, limit: Seen));
        AddAccuracy("pg_trgm", text => peer.Complete(text, Seen));
        accuracy.Print($"The street is among the first {Seen}, given the town and all but its last three letters");

        var strokes = addresses.SelectMany(typed => typed.Keystrokes, (typed, text) => (typed.Position, Text: text)).ToList();
        var times = new Table("", "mean", "median", "99th percentile");
        void AddTimes(string name, Latency time) => times.Add(name, $"{time.Mean:F3}", $"{time.P50:F3}", $"{time.P99:F3}");

        // The first pass lets the runtime optimise the code.
        Timing.Of(strokes, stroke => geocoder.Complete(stroke.Text));
        AddTimes($"engine, {Addresses} addresses", Timing.Of(strokes, stroke => geocoder.Complete(stroke.Text)));
        AddTimes("the same, each at its best of three", Timing.BestOf(3, strokes, stroke => geocoder.Complete(stroke.Text)));
        AddTimes("the same with a position", Timing.Of(strokes, stroke => geocoder.Complete(stroke.Text, stroke.Position)));
        var (own, other) = Timing.InTurns(
            [.. addresses.Take(AddressesForThePeer).SelectMany(address => address.Keystrokes)],
            text => geocoder.Complete(text), text => peer.Complete(text, Offered));
        AddTimes($"engine, {AddressesForThePeer} of them", own);
        AddTimes("pg_trgm, in turns with that", other);
        times.Add("ratio", $"{other.Mean / own.Mean:F0}", $"{other.P50 / own.P50:F0}", $"{other.P99 / own.P99:F0}");
        times.Print("Milliseconds for each keystroke");
    }
}
