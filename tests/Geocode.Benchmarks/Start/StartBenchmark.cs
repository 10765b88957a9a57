using System.CommandLine;
using System.Diagnostics;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Benchmarks.Start;

/// <summary>How long a worker takes from its start to <c>/readyz</c>, beside the parts that this is made of.</summary>
internal static class StartBenchmark
{
    private const int Rounds = 5;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var command = new Command("start", "The import into PostgreSQL, and a worker's start from it.") { reference };
        command.SetAction((parsed, _) => RunAsync(Path.GetFullPath(parsed.GetRequiredValue(reference))));
        return command;
    }

    private static async Task RunAsync(string path)
    {
        Console.Error.WriteLine("Starting the servers");
        await using var postgres = await PostgresServer.StartAsync(durable: true);
        await using var sidecar = await Sidecar.CreateAsync(postgres);
        var table = new Table("what", "median", "fastest", "slowest", "CPU time");

        await sidecar.ImportAsync();
        await TimeStartsAsync("process start to ready, with the small sample");
        await TimeAsync("geocode import", 1, async () => (await sidecar.RunAsync("import", path)).EnsureSuccess());
        await sidecar.Database.ExecuteAsync("CHECKPOINT");
        await TimeStartsAsync("process start to ready");
        await TimeAsync("reading the rows alone", Rounds, async () =>
        {
            using var rows = await ReferenceSnapshot.OpenAsync(sidecar.Database.DataSource, sidecar.Database.Settings(), default);
            _ = rows.ReadTowns().Count() + rows.ReadStreets().Count() + rows.ReadHouses().Count();
        });
        table.Print($"From PostgreSQL ({Rounds} rounds; one for the import)");

        async Task TimeStartsAsync(string name)
        {
            var (seconds, cpu) = (new List<double>(), new List<double>());
            for (var round = 0; round < Rounds; round++)
            {
                var clock = Stopwatch.StartNew();
                await sidecar.StartWorker().UntilReadyAsync();
                seconds.Add(clock.Elapsed.TotalSeconds);
                using var process = Process.GetProcessById(sidecar.Worker.Process.Id);
                cpu.Add(process.TotalProcessorTime.TotalSeconds);
                await sidecar.Worker.Process.TerminateAsync();
            }

            Add(name, seconds, $"{Median(cpu):F1} s");
        }

        async Task TimeAsync(string name, int rounds, Func<Task> work)
        {
            var seconds = new List<double>();
            for (var round = 0; round < rounds; round++)
            {
                var clock = Stopwatch.StartNew();
                await work();
                seconds.Add(clock.Elapsed.TotalSeconds);
            }

            Add(name, seconds, "");
        }

        void Add(string name, List<double> seconds, string cpu) =>
            table.Add(name, $"{Median(seconds):F1} s", $"{seconds.Min():F1} s", $"{seconds.Max():F1} s", cpu);
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
