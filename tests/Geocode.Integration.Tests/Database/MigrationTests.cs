using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Database;

namespace Geocode.Integration.Tests.Database;

public class MigrationTests
{
    [Fact]
    public async Task Processes_that_migrate_at_once_apply_each_script_once()
    {
        await using var database = await TestDatabase.CreateAsync(migrate: false);

        var command = GeocodeProcess.RunAsync("migrate", database.Flag);
        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => Migrator.MigrateAsync(database.DataSource, default))));

        Assert.EndsWith("up to date.\n", (await command).EnsureSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("db"), "*.sql").Select(Path.GetFileName).Order(StringComparer.Ordinal),
            await database.RowsAsync("SELECT scriptname FROM geocode.migrations ORDER BY schemaversionsid"));
    }

    [Fact]
    public async Task A_failing_script_leaves_nothing_of_the_earlier_ones()
    {
        await using var database = await TestDatabase.CreateAsync(migrate: false);

        var error = await Assert.ThrowsAsync<UserErrorException>(
            () => Migrator.MigrateAsync(
                database.DataSource, [.. Migrator.Scripts, new("9999_broken.sql", "SELECT 1 / 0")], default));

        Assert.Contains("division by zero", error.Message, StringComparison.Ordinal);
        Assert.Empty(await database.RowsAsync("SELECT tablename FROM pg_tables WHERE schemaname = 'geocode'"));
        Assert.Equal(SchemaState.Missing, await Schema.CheckAsync(database.DataSource, default));
    }

    [Fact]
    public async Task A_newer_schema_is_named_and_left_alone()
    {
        await using var database = await TestDatabase.CreateAsync();
        await database.ExecuteAsync("INSERT INTO geocode.migrations (scriptname, applied) VALUES ('9999_future.sql', now())");

        var result = await GeocodeProcess.RunAsync("migrate", database.Flag);

        Assert.Equal(SchemaState.Newer, await Schema.CheckAsync(database.DataSource, default));
        Assert.Equal((1, $"geocode: {Schema.Explain(SchemaState.Newer)}\n"), (result.ExitCode, result.Error));
    }

    [Theory]
    [InlineData("password", "Check the user and the password")]
    [InlineData("port", "PostgreSQL does not answer")]
    [InlineData("database", "Create the database")]
    public async Task A_failure_to_connect_is_one_line_without_the_password(string wrongPart, string expected)
    {
        var url = new UriBuilder((await PostgresServer.SharedAsync()).Process.Url);
        url.Password = wrongPart == "password" ? "hunter2" : url.Password;
        url.Port = wrongPart == "port" ? FreePort.Next() : url.Port;
        url.Path = wrongPart == "database" ? "nowhere" : url.Path;

        var result = await GeocodeProcess.RunAsync("migrate", $"--ConnectionStrings:Postgres={url}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(expected, Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.DoesNotContain(url.Password, result.Error, StringComparison.Ordinal);
    }
}
