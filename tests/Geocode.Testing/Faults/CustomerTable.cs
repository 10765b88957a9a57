using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Testing.Faults;

/// <summary>
/// Customers who all move house between two homes, so that every run has coordinates to write and to clear. Some have
/// coordinates of the application's own, which must stay.
/// </summary>
internal sealed class CustomerTable(TestDatabase database, KnownAddress[] addresses, string name = CustomerTable.Source)
{
    public const string Source = "customers";
    public const string WatchedSource = "watched";
    public const int Homes = 2;

    public static IEnumerable<string> FlagsOf(string source) =>
        $"Table=public.{source} Key=id Street=street Town=city Lat=lat Lon=lon AllowedLostShare=1".Split(' ')
            .Select(setting => $"--Geocode:Sources:{source}:{setting}");

    /// <summary>The digest at each home, after <c>geocode validate</c> in a database that meets no fault.</summary>
    public static async Task<string[]> UndisturbedAsync(PostgresServer server, KnownAddress[] addresses, DrillPlan plan)
    {
        await using var database = await server.CreateDatabaseAsync();
        (await GeocodeProcess.RunAsync("import", plan.Reference, database.Flag)).EnsureSuccess();
        var table = new CustomerTable(database, addresses);
        await table.CreateAsync(plan.Customers);

        var digests = new string[Homes];
        for (var home = 0; home < Homes; home++)
        {
            await table.MoveAsync(home);
            (await GeocodeProcess.RunAsync(["validate", Source, database.Flag, .. FlagsOf(Source)])).EnsureSuccess();
            digests[home] = await table.DigestAsync();
        }

        return await database.ScalarAsync<bool>("SELECT min(rows_written) > 0 FROM geocode.validation_runs")
            ? digests
            : throw new InvalidOperationException("An undisturbed run writes no coordinates, so there is nothing to compare.");
    }

    public Task<int> CreateAsync(int rows) => database.ExecuteAsync($"""
        CREATE TABLE {name} (id int PRIMARY KEY, street text, city text, lat float8, lon float8);
        INSERT INTO {name} (id, lat, lon) SELECT id, own, own
        FROM generate_series(1, {rows}) id, LATERAL (SELECT CASE WHEN id % 50 = 0 THEN 1.5 END) mark (own)
        """);

    public Task<int> MoveAsync(int home) => database.ExecuteAsync(
        $"""
        UPDATE {name} SET street = homes.street, city = homes.city
        FROM unnest($1, $2) WITH ORDINALITY homes (street, city, n) WHERE n = 1 + (id + $3) % cardinality($1)
        """,
        Array.ConvertAll(addresses, known => known.Address.Street),
        Array.ConvertAll(addresses, known => known.Address.Town),
        home);

    /// <summary>Covers every column of the table, and the stored verdict on each row.</summary>
    public async Task<string> DigestAsync() => (await database.ScalarAsync<string>($"""
        SELECT md5(string_agg(concat(c, r.status, r.street_id, r.write_back), ',' ORDER BY c.id))
        FROM {name} c LEFT JOIN geocode.validation_results r ON r.source = '{name}' AND r.row_key = c.id::text
        """))!;
}
