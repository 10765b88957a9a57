using System.CommandLine;
using System.Globalization;
using Geocode.Benchmarks.Import;
using Geocode.Benchmarks.Lookups;
using Geocode.Benchmarks.Queue;
using Geocode.Benchmarks.Scale;
using Geocode.Benchmarks.Search;
using Geocode.Benchmarks.Start;
using Geocode.Benchmarks.Validation;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var root = new RootCommand("Benchmarks of Geocode.Queue. Each prints its figures beside a baseline measured in the same run.");
root.Subcommands.Add(EngineBenchmark.Create());
root.Subcommands.Add(VersusBenchmark.Create());
root.Subcommands.Add(AblationBenchmark.Create());
root.Subcommands.Add(ScaleBenchmark.Create());
root.Subcommands.Add(CountryBenchmark.Create());
root.Subcommands.Add(CompletionBenchmark.Create());
root.Subcommands.Add(ReverseBenchmark.Create());
root.Subcommands.Add(HttpBenchmark.Create());
root.Subcommands.Add(QueueBenchmark.Create());
root.Subcommands.Add(StartBenchmark.Create());
root.Subcommands.Add(ValidationBenchmark.Create());
root.Subcommands.Add(WatchBenchmark.Create());
root.Subcommands.Add(ReviewBenchmark.Create());
root.Subcommands.Add(FaultBenchmark.Create());
root.Subcommands.Add(ImportBenchmark.Create());
#if DEBUG
Console.Error.WriteLine("This is a debug build, so its times mean nothing. Run with -c Release.");
#endif

// Without a termination handler Ctrl+C ends a benchmark at once; the private servers remove themselves.
return await root.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = null });
