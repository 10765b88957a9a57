using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Integration.Tests.Database;

public sealed class ConnectingTests
{
    [Theory]
    [InlineData("target_session_attrs=read-write", null)]
    [InlineData("target_session_attrs=standby", "target_session_attrs")]
    [InlineData("target_session_attrs=primary&password=wrong", "Check the user and the password")]
    [InlineData("require_auth=scram-sha-256&keepalives=1&keepalives_interval=5", null)]
    [InlineData("require_auth=!scram-sha-256", "authentication method")]
    public async Task A_demand_on_the_one_server_is_checked(string query, string? problem)
    {
        await using var pool = Postgres.CreateDataSource($"{(await PostgresServer.SharedAsync()).Process.Url}?{query}");
        await using var command = pool.CreateCommand("SELECT 1");

        if (problem is null)
        {
            Assert.Equal(1, await command.ExecuteScalarAsync());
        }
        else
        {
            var error = await Assert.ThrowsAnyAsync<NpgsqlException>(command.ExecuteScalarAsync);
            Assert.Contains(problem, DatabaseErrors.Explain(error));
        }
    }

    /// <summary>Only PostgreSQL 17 and later have <c>transaction_timeout</c>.</summary>
    [Fact]
    public async Task The_servers_timeouts_end_neither_a_migration_nor_an_import()
    {
        const string Slow = """
            CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1.5); RETURN NULL; END';
            CREATE TRIGGER slow AFTER INSERT ON geocode.towns EXECUTE FUNCTION slow();
            SELECT pg_sleep(1.5)
            """;
        await using var database = await TestDatabase.CreateAsync();
        foreach (var limit in await database.RowsAsync(
            "SELECT name FROM pg_settings WHERE name ~ '^(statement|transaction|idle_in_transaction_session)_timeout$'"))
        {
            await database.ExecuteAsync($"ALTER DATABASE {database.Name} SET {limit} = '1s'");
        }

        await using var limited = Postgres.CreateDataSource(database.Url);
        await Migrator.MigrateAsync(limited, [new("9999_slow.sql", $"{Journal.CarryOn}\n{Slow}")], default);
        (await GeocodeProcess.RunAsync("import", Repository.PathOf("db/sample"), database.Flag)).EnsureSuccess();

        Assert.True(await database.ScalarAsync<bool>("SELECT count(*) > 0 FROM geocode.streets"));
    }
}
