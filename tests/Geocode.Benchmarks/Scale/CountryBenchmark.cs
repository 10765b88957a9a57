using System.CommandLine;
using Geocode.Benchmarks.Search;
using Geocode.Benchmarks.Start;
using Geocode.Engine;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing.Caching;

namespace Geocode.Benchmarks.Scale;

/// <summary>A worker on a reference whose streets are given generated houses, as many as a country has.</summary>
internal static class CountryBenchmark
{
    // A street has from one house to twice the mean, ten metres apart, and every tenth has a letter.
    private const string HousesSql = """
        INSERT INTO geocode.addresses
        SELECT id, CASE WHEN n % 10 = 0 THEN n - 1 || 'a' ELSE n::text END, lat + n * 9e-5, lon + n % 2 * 2e-4
        FROM geocode.streets, generate_series(1, 1 + ((hashint8(id) & 65535) / 65536.0 * (2 * $1 - 2))::int) n
        """;

    public static Command Create()
    {
        var reference = BenchmarkOptions.Reference();
        var fields = BenchmarkOptions.Fields();
        var program = BenchmarkOptions.Program();
        var houses = new Option<int>("--houses") { Description = "About how many.", DefaultValueFactory = _ => 20_000_000 };
        var command = new Command("country", "Memory, start and a query, with generated houses on every street.")
        {
            reference, fields, program, houses,
        };
        command.SetAction((parsed, _) => RunAsync(
            parsed.GetRequiredValue(reference),
            parsed.GetValue(program)?.FullName ?? GeocodeProcess.Program,
            parsed.GetValue(houses),
            parsed.GetValue(fields)));
        return command;
    }

    private static async Task RunAsync(string path, string program, int houses, FileInfo? fields)
    {
        Console.Error.WriteLine("Importing, and generating the houses");
        await using var postgres = await PostgresServer.StartAsync(durable: false);
        await using var country = await Installation.CreateAsync(program, postgres, path);
        var without = await LoadAsync(country.Database);
        await AddHousesAsync(country.Database, (double)houses / without.Statistics.Streets);

        Console.Error.WriteLine("Starting workers");
        var table = new Table("", "");
        table.Add("start to ready, filling the cache", $"{await country.StartAsync(country.CacheFlag):F1} s");
        table.Add("start to ready, with the index cached", $"{await country.StartAsync(country.CacheFlag):F1} s");
        var (atRest, peak) = await country.ReindexAsync(rebuilds: 1);
        table.Add("resident at rest", $"{atRest:N0} MB");
        table.Add("peak of a reindex", $"{peak:N0} MB");

        var with = await LoadAsync(country.Database, country.CacheFlag);
        var queries = fields is null ? Query.Generate(ReferenceRows.Read(path)).Fields : Query.Read(fields.FullName);
        var passes = Pass.Alternate(address => with.Resolve(address), address => without.Resolve(address), queries);
        table.Add("index", $"{with.Statistics.Bytes / 1e6:N0} MB");
        foreach (var (name, pass) in new[] { ("a query", passes.First), ("the same without the houses", passes.Second) })
        {
            table.Add($"{name}: mean, median", $"{pass.Microseconds.Mean:F1} µs, {pass.Microseconds.P50:F1} µs");
        }

        table.Print($"{with.Statistics.Streets:N0} streets with {with.Statistics.Houses:N0} houses");
    }

    private static async Task AddHousesAsync(TestDatabase database, double perStreet)
    {
        // Without the check of each row's foreign key, and without a time limit.
        await using var connection = await database.DataSource.OpenConnectionAsync();
        foreach (var sql in (string[])["SET session_replication_role = replica", HousesSql, "VACUUM ANALYZE", "CHECKPOINT"])
        {
            await using var command = connection.CreateCommand();
            (command.CommandText, command.CommandTimeout) = (sql.Replace("$1", $"{perStreet}", StringComparison.Ordinal), 0);
            await command.ExecuteNonQueryAsync();
        }
    }

    private static async Task<Geocoder> LoadAsync(TestDatabase database, params string[] flags)
    {
        var settings = database.Settings(flags);
        using var snapshot = await ReferenceSnapshot.OpenAsync(database.DataSource, settings, default);
        return new IndexCache(settings, Console.Error.WriteLine).Load(snapshot, default).Geocoder;
    }
}
