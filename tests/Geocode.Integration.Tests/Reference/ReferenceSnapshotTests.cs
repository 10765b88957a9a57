using Geocode.Engine;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Integration.Tests.Reference;

public sealed class ReferenceSnapshotTests : IAsyncLifetime
{
    private static readonly string[] Views = ["Geocode:Reference:Towns=Orte", "Geocode:Reference:Streets=public.My \"Streets\""];

    private TestDatabase _database = null!;

    public async Task InitializeAsync()
    {
        _database = await TestDatabase.CreateAsync();
        await _database.ExecuteAsync(""""
            INSERT INTO geocode.towns VALUES
                (1, 'Köln', '{Cologne,NULL}', NULL, 50.9, 6.9, 'DE', 'Nordrhein-Westfalen|NRW', 'Köln'),
                (9000000000, 'Deutz', '{}', 1, 50.8, 7, '', NULL, NULL);
            INSERT INTO geocode.streets VALUES (5, 1, 'Domplatz', NULL, '50667', 50.94, 6.95);
            INSERT INTO geocode.addresses VALUES (5, '4a', 50.941, 6.958);
            CREATE TABLE places (nr int, label varchar(40), others text, x numeric(8, 5), y real);
            INSERT INTO places VALUES (7, 'Bonn', 'Bonna|Bundesstadt', 7.1, 50.75);
            CREATE VIEW "Orte" AS
                SELECT nr AS id, label AS name, others AS alt_names, NULL::int2 AS city_id, y AS lat, x AS lon FROM places;
            CREATE MATERIALIZED VIEW "My ""Streets""" AS
                SELECT '3' AS id, 7 AS town_id, 'Markt'::char(9) AS name, 50 AS lat, 7 AS lon;
            """");
    }

    public async Task DisposeAsync() => await _database.DisposeAsync();

    [Fact]
    public async Task Every_column_arrives()
    {
        using var snapshot = await OpenAsync();

        var towns = snapshot.ReadTowns().ToList();

        Assert.Equal(["Cologne"], towns[0].AltNames!);
        Assert.Equal(
            new(1, "Köln", 50.9, 6.9) { Country = "DE", Region = "Nordrhein-Westfalen|NRW", County = "Köln" },
            towns[0] with { AltNames = null });
        Assert.Equal([new(9_000_000_000, "Deutz", 50.8, 7) { CityId = 1 }], towns[1..]);
        Assert.Equal([new Street(5, 1, "Domplatz", 50.94, 6.95) { Postcode = "50667" }], snapshot.ReadStreets().ToList());
        Assert.Equal([new House(5, "4a", 50.941, 6.958)], snapshot.ReadHouses().ToList());
    }

    [Fact]
    public async Task A_change_made_while_it_is_read_is_not_seen()
    {
        using var before = await OpenAsync();
        Assert.Equal(2, before.ReadTowns().Count());

        await _database.ExecuteAsync("DELETE FROM geocode.streets; UPDATE geocode.towns SET name = 'Colonia'");
        using var after = await OpenAsync();

        Assert.Equal((1, 1), (before.ReadStreets().Count(), before.ReadHouses().Count()));
        Assert.Empty(after.ReadStreets().ToList());
        Assert.Equal(before.Version + 1, after.Version);
    }

    [Fact]
    public async Task A_change_notifies_listeners()
    {
        await using var listener = await _database.DataSource.OpenConnectionAsync();
        await new Npgsql.NpgsqlCommand($"LISTEN {ReferenceVersion.Channel}", listener).ExecuteNonQueryAsync();

        await _database.ExecuteAsync("TRUNCATE geocode.addresses");

        Assert.True(await listener.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task Views_may_have_other_types_and_lack_the_optional_columns()
    {
        using var snapshot = await OpenAsync(Views);

        var town = Assert.Single(snapshot.ReadTowns().ToList());

        Assert.Equal(new Town(7, "Bonn", 50.75, 7.1), town with { AltNames = null });
        Assert.Equal(["Bonna", "Bundesstadt"], town.AltNames!);
        Assert.Equal([new Street(3, 7, "Markt", 50, 7)], snapshot.ReadStreets().ToList());
        Assert.Empty(snapshot.ReadHouses());
    }

    [Fact]
    public async Task The_fingerprint_follows_the_rows_and_not_their_order()
    {
        var (ours, views) = (await FingerprintAsync(), await FingerprintAsync(Views));

        await _database.ExecuteAsync("UPDATE geocode.towns SET name = name WHERE id = 1; UPDATE places SET x = 7.2");

        Assert.Equal(ours, await FingerprintAsync());
        Assert.NotEqual(views, await FingerprintAsync(Views));
    }

    [Theory]
    [InlineData("country")]
    [InlineData("region")]
    [InlineData("county")]
    public async Task The_fingerprint_follows_where_a_city_lies(string column)
    {
        var before = await FingerprintAsync();

        await _database.ExecuteAsync($"UPDATE geocode.towns SET {column} = 'BE' WHERE id = 1");

        Assert.NotEqual(before, await FingerprintAsync());
    }

    [Theory]
    [InlineData("""ALTER VIEW "Orte" RENAME TO orte""", "There is no table or view Orte")]
    [InlineData("""ALTER VIEW "Orte" RENAME lat TO y""", "Orte has no column lat")]
    [InlineData("UPDATE places SET x = NULL", "Orte has a row whose lon is null")]
    public async Task What_is_wrong_with_a_view_is_named(string damage, string expected)
    {
        await _database.ExecuteAsync(damage);

        var error = await Assert.ThrowsAsync<UserErrorException>(() => FingerprintAsync(Views));

        Assert.StartsWith(expected, error.Message, StringComparison.Ordinal);
    }

    private Task<ReferenceSnapshot> OpenAsync(params string[] settings) =>
        ReferenceSnapshot.OpenAsync(_database.DataSource, _database.Settings(settings), default);

    private async Task<long> FingerprintAsync(params string[] settings)
    {
        using var snapshot = await OpenAsync(settings);
        IndexFactory.Build(snapshot, _database.Settings(), default);
        return snapshot.Fingerprint;
    }
}
