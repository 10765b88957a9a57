using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing.Caching;

namespace Geocode.Integration.Tests.Reindexing;

public sealed class IndexCacheTests : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("geocode-test-");
    private TestDatabase _database = null!;

    private string Setting => $"{IndexCache.SettingKey}={_folder.FullName}";

    public async Task InitializeAsync()
    {
        _database = await TestDatabase.CreateAsync();
        await _database.ExecuteAsync("""
            INSERT INTO geocode.towns (id, name, lat, lon)
                VALUES (1, 'Frankfurt am Main', 50.1, 8.7), (2, 'Frankfurt (Oder)', 52.3, 14.5);
            INSERT INTO geocode.streets (id, town_id, name, lat, lon)
                VALUES (1, 1, 'Parkweg', 50.1, 8.7), (2, 2, 'Parkweg', 52.3, 14.5), (3, 1, 'Zeil', 50.11, 8.7);
            INSERT INTO geocode.addresses VALUES (1, '4', 50.101, 8.7);
            INSERT INTO geocode.places (id, town_id, name, lat, lon) VALUES (1, 1, 'Palmengarten', 50.12, 8.7);
            INSERT INTO geocode.crossings VALUES (1, 3, 50.105, 8.7);
            INSERT INTO geocode.local_streets (town_id, name, lat, lon) VALUES (1, 'Neubaugasse', 50.13, 8.7);
            INSERT INTO geocode.local_addresses VALUES (3, '9', 50.111, 8.7);
            INSERT INTO geocode.local_names (town_id, name) VALUES (1, 'Frankfurt');
            INSERT INTO geocode.local_places (name, lat, lon) VALUES ('Zentrallager Nord', 50.14, 8.7);
            """);
    }

    public async Task DisposeAsync()
    {
        _folder.Delete(recursive: true);
        await _database.DisposeAsync();
    }

    [Fact]
    public async Task A_kept_index_has_the_fingerprint_the_local_rows_and_the_taught_towns()
    {
        var (built, kept) = (await LoadAsync(), await LoadAsync());

        Assert.Equal((false, true, built.Fingerprint), (built.WasHit, kept.WasHit, kept.Fingerprint));
        Assert.All(
            ["Parkweg 4, Frankfurt", "Neubaugasse, Frankfurt am Main", "Zentrallager Nord, Frankfurt am Main"],
            text => Assert.Equal(MatchStatus.Matched, kept.Geocoder.Resolve(new() { Text = text }).Status));
    }

    [Fact]
    public async Task A_change_to_any_column_is_seen_although_no_trigger_fires()
    {
        string[] changes =
        [
            "towns SET name = name || 'x'", "towns SET alt_names = '{FFM}'", "towns SET lat = lat + 1e-7", "towns SET lon = 9",
            "towns SET country = 'DE'", "towns SET region = 'Hessen'", "towns SET county = 'Kreis'",
            "towns SET city_id = 1 WHERE id = 2", "streets SET town_id = 3 - town_id", "streets SET name = upper(name)",
            "streets SET alt_names = '{a,b}'", "streets SET alt_names = '{\"a,b\"}'", "streets SET postcode = '60311'",
            "streets SET lat = lon, lon = lat", "streets SET id = 4294967299 WHERE id = 2", "addresses SET number = '5'",
            "addresses SET street_id = 3", "addresses SET lat = 50", "places SET is_area = true", "places SET street_id = 1",
            "places SET number = '1'", "places SET name = 'Zoo'", "crossings SET lon = 8", "local_streets SET name = 'Gasse'",
            "local_addresses SET lat = 50", "local_names SET name = 'Ffm'", "local_places SET alt_names = '{Depot}'",
        ];
        List<string> hashes = [await HashAsync()];
        foreach (var change in changes)
        {
            await _database.ExecuteAsync($"BEGIN; SET LOCAL session_replication_role = replica; UPDATE geocode.{change}; COMMIT");
            hashes.Add(await HashAsync());
        }

        Assert.Distinct(hashes);
        await _database.ExecuteAsync("UPDATE geocode.streets SET name = name WHERE id = 1");
        Assert.Equal(hashes[^1], await HashAsync());
    }

    [Fact]
    public async Task A_change_beneath_a_view_of_the_user_gives_a_new_index()
    {
        await _database.ExecuteAsync("""
            CREATE TABLE roads AS SELECT 'Domplatz' AS label;
            CREATE VIEW mine AS SELECT 1 AS id, 1 AS town_id, label AS name, 50 AS lat, 8 AS lon FROM roads
            """);
        await LoadAsync("Geocode:Reference:Streets=mine");
        Assert.True((await LoadAsync("Geocode:Reference:Streets=mine")).WasHit);

        await _database.ExecuteAsync("UPDATE roads SET label = 'Rossmarkt'");
        var after = await LoadAsync("Geocode:Reference:Streets=mine");

        Assert.Equal("Rossmarkt", after.Geocoder.Resolve(new() { Text = "Rossmarkt, Frankfurt am Main" }).Candidates[0].Street);
    }

    [Fact]
    public async Task A_worker_uses_only_a_folder_that_is_set()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();

        await sidecar.StartWorker([], "Geocode__IndexCache", $"XDG_CACHE_HOME={_folder.FullName}").UntilReadyAsync();
        Assert.Empty(_folder.GetFileSystemInfos());

        await sidecar.StartWorker([$"--{Setting}"]).UntilReadyAsync();
        await sidecar.StartWorker([$"--{Setting}"]).UntilReadyAsync();
        await sidecar.Worker.UntilAsync(() => Task.FromResult(sidecar.Worker.Log.Contains("was in the cache.")));
    }

    private async Task<string> HashAsync()
    {
        using var snapshot = await ReferenceSnapshot.OpenAsync(_database.DataSource, _database.Settings(), default);
        return await snapshot.HashContentAsync(default);
    }

    private async Task<(Geocoder Geocoder, long Fingerprint, bool WasHit)> LoadAsync(params string[] more)
    {
        var settings = _database.Settings([Setting, .. more]);
        using var snapshot = await ReferenceSnapshot.OpenAsync(_database.DataSource, settings, default);
        var cache = new IndexCache(settings, Assert.Fail);
        var (geocoder, fingerprint) = cache.Load(snapshot, default);
        return (geocoder, fingerprint, cache.WasHit);
    }
}
