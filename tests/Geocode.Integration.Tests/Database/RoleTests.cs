using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Npgsql;

namespace Geocode.Integration.Tests.Database;

/// <summary>The two roles of <c>docs/database.md</c>. The tests of validation all run under the worker's, too.</summary>
public class RoleTests
{
    [Fact]
    public async Task The_documented_roles_suffice_from_an_empty_database_to_a_report()
    {
        await using var database = await TestDatabase.CreateAsync(migrate: false);
        await database.ExecuteAsync(await File.ReadAllTextAsync(Repository.PathOf("db/sample/customers.sql")));
        var owner = await database.CreateRoleAsync("geocode_owner");
        await RunAsync(owner, "migrate");
        await RunAsync(owner, "import", Repository.PathOf("db/sample"));
        var worker = await database.CreateRoleAsync("geocode_worker");
        var folder = Directory.CreateTempSubdirectory("geocode-test-");
        try
        {
            var (settings, report) = (Path.Combine(folder.FullName, "settings.json"), Path.Combine(folder.FullName, "a.csv"));
            await File.WriteAllTextAsync(
                settings, Manual.Block("sources.md", "json", """{ "Geocode": { "Sources": { "customers":"""));

            await RunAsync(worker, "validate", "customers", "--settings", settings);
            await RunAsync(worker, "report", "customers", "--output", report, "--settings", settings);

            Assert.Contains("Postfach", await File.ReadAllTextAsync(report), StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Assert.Contains("customers", await RunAsync(worker, "status"), StringComparison.Ordinal);
        Assert.Equal(50.11, await database.ScalarAsync<double>("SELECT lat FROM customers WHERE id = 1"), tolerance: 0.01);
    }

    [Fact]
    public async Task The_workers_role_can_change_neither_an_address_nor_the_reference()
    {
        await using var database = await TestDatabase.CreateAsync();
        var shop = await Validation.Shop.CreateAsync(database);
        await using var pool = Geocode.Worker.Database.Postgres.CreateDataSource(shop.Url);

        string[] forbidden = ["UPDATE customers SET street = ''", "DELETE FROM customers", "DELETE FROM geocode.streets"];
        foreach (var sql in forbidden)
        {
            await using var command = pool.CreateCommand(sql);
            var error = await Assert.ThrowsAsync<PostgresException>(command.ExecuteNonQueryAsync);
            Assert.Equal(PostgresErrorCodes.InsufficientPrivilege, error.SqlState);
        }
    }

    private static async Task<string> RunAsync(Uri role, params string[] arguments) =>
        (await GeocodeProcess.RunAsync([.. arguments, $"--ConnectionStrings:Postgres={role}"])).EnsureSuccess().Output;
}
