using System.CommandLine;
using System.Diagnostics;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Benchmarks.Import;

/// <summary>How the memory of <c>geocode import</c> grows with an extract, and with the part of it that is kept.</summary>
internal static class ImportBenchmark
{
    private const int Growth = 4;

    public static Command Create()
    {
        var nodes = new Option<int>("--million-nodes") { Description = "The smaller size.", DefaultValueFactory = _ => 2 };
        var command = new Command("import", "The memory of importing generated OpenStreetMap extracts of two sizes.") { nodes };
        command.SetAction((parsed, _) => RunAsync((int)(parsed.GetValue(nodes) * 1e6 / DrawnCountry.NodesInCity)));
        return command;
    }

    private static async Task RunAsync(int cities)
    {
        (string Name, DrawnCountry Country)[] extracts =
        [
            ("one city", new(1, 0)),
            ("small", new(cities, 0)),
            ("large", new(Growth * cities, 0)),
            ("small, with unused nodes", new(cities, (Growth - 1) * DrawnCountry.NodesInStreet)),
        ];
        await using var server = await PostgresServer.StartAsync();
        var table = new Table("extract", "nodes", "file", "addresses", "peak memory", "per million nodes", "processor time");
        long? floor = null;
        foreach (var (name, country) in extracts)
        {
            Console.Error.WriteLine($"Generating and importing: {name}");
            await using var database = await server.CreateDatabaseAsync();
            var path = Path.GetTempFileName();
            try
            {
                var nodes = country.Write(path);
                var (peak, time) = await ImportAsync(path, database);
                var addresses = await database.ScalarAsync<long>("SELECT count(*) FROM geocode.addresses");
                table.Add(
                    name, $"{nodes:N0}", $"{new FileInfo(path).Length / 1e6:F1} MB", $"{addresses:N0}", $"{peak / 1e6:F0} MB",
                    floor is null ? "" : $"{(double)(peak - floor) / nodes:F1} MB", $"{time.TotalSeconds:F0} s");
                floor ??= peak;
            }
            finally
            {
                File.Delete(path);
            }
        }

        table.Print("Peak resident memory of geocode import; per million nodes, what it needs beyond one city");
    }

    private static async Task<(long Peak, TimeSpan Time)> ImportAsync(string path, TestDatabase database)
    {
        await using var import = GeocodeProcess.Start("import", path, database.Flag);
        using var process = Process.GetProcessById(import.Id);
        var (peak, time) = (0L, TimeSpan.Zero);
        try
        {
            for (; !import.HasExited; await Task.Delay(50))
            {
                process.Refresh();
                (peak, time) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between the check and the reading.
        }

        (await import.WaitAsync()).EnsureSuccess();
        return (peak, time);
    }
}
