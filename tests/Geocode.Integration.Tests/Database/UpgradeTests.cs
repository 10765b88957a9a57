using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Steps;

namespace Geocode.Integration.Tests.Database;

/// <summary>Each migration has a file of the same name under <c>Rows</c>, with rows as its version would leave them.</summary>
public class UpgradeTests
{
    /// <summary>For each table a query that names today's columns, so that it still means the same after the upgrade.</summary>
    private const string QueriesSql = """
        SELECT format('SELECT %s FROM geocode.%I t ORDER BY t::text',
                      string_agg(quote_ident(column_name), ', ' ORDER BY ordinal_position), table_name)
        FROM information_schema.columns JOIN information_schema.tables USING (table_schema, table_name)
        WHERE table_schema = 'geocode' AND table_type = 'BASE TABLE' AND table_name <> 'migrations' GROUP BY table_name
        """;

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, Migrator.Scripts.Count)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_database_left_by_each_migration_is_upgraded_with_its_data_whole(int version)
    {
        await using var database = await TestDatabase.CreateAsync(migrate: false);
        for (var count = 1; count <= version; count++)
        {
            await Migrator.MigrateAsync(database.DataSource, Migrator.Scripts.Take(count), default);
            await database.ExecuteAsync(await File.ReadAllTextAsync(
                Repository.PathOf($"tests/Geocode.Integration.Tests/Database/Rows/{Migrator.Scripts[count - 1].Name}")));
        }

        var queries = await database.RowsAsync(QueriesSql);
        var before = await Task.WhenAll(queries.Select(database.RowsAsync));
        Assert.All(before, Assert.NotEmpty);
        Assert.Equal(
            version < Migrator.Scripts.Count ? SchemaState.Older : SchemaState.Current,
            await Schema.CheckAsync(database.DataSource, default));

        var applied = await Migrator.MigrateAsync(database.DataSource, default);

        Assert.Equal(Migrator.Scripts.Skip(version).Select(script => script.Name), applied);
        Assert.Equal(before, await Task.WhenAll(queries.Select(database.RowsAsync)));
        var index = await ValidationIndex.LoadAsync(database.DataSource, database.Settings(), default);
        var result = index.Geocoder.Resolve(new() { Text = "Roncalliplatz 4a, Cologne" });
        Assert.Equal((MatchStatus.Matched, 50.9412345), (result.Status, result.Candidates[0].Lat));
    }

    [Theory]
    [InlineData("INSERT INTO geocode.migrations (scriptname, applied) VALUES ('9999_future.sql', now())", "is newer")]
    [InlineData("DELETE FROM geocode.migrations WHERE scriptname > '0002'", "is older")]
    public async Task Neither_an_import_nor_a_validation_touches_a_schema_of_another_version(string change, string expected)
    {
        await using var database = await TestDatabase.CreateAsync();
        var shop = await Validation.Shop.CreateAsync(database);
        await shop.AddAsync("Domplatz");
        await database.ExecuteAsync(change);

        var import = await GeocodeProcess.RunAsync("import", Repository.PathOf("db/sample"), database.Flag);
        var validation = await Assert.ThrowsAsync<UserErrorException>(() => shop.ValidateAsync());

        Assert.Contains(expected, validation.Message, StringComparison.Ordinal);
        Assert.Equal((1, $"geocode: {validation.Message}\n"), (import.ExitCode, import.Error));
        Assert.Equal(
            ["3|0"], await database.RowsAsync("SELECT count(*), (SELECT count(lat) FROM customers) FROM geocode.streets"));
    }
}
