using Geocode.Engine;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Reference.Tables;

namespace Geocode.Integration.Tests.Reference;

public sealed class PlaceTableTests : IAsyncLifetime
{
    private const string Rows = """
        INSERT INTO geocode.towns (id, name, lat, lon) VALUES (1, 'Köln', 50.9, 6.9);
        INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES (7, 1, 'Anger', 50.9, 6.9), (8, 1, 'Ring', 50.9, 6.9);
        INSERT INTO geocode.places (id, town_id, street_id, number, name, lat, lon)
        VALUES (1, 1, 7, '4', 'Korn', 50.9, 6.9), (2, 1, 404, '4', 'No street', 50.9, 6.9),
               (3, 404, 7, '4', 'No town', 50.9, 6.9);
        INSERT INTO geocode.crossings VALUES (7, 8, 50.9, 6.9), (7, 404, 50.9, 6.9);
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private TestDatabase _database = null!;

    public async Task InitializeAsync() => _database = await TestDatabase.CreateAsync();

    public async Task DisposeAsync()
    {
        _folder.Delete(recursive: true);
        await _database.DisposeAsync();
    }

    [Fact]
    public async Task An_import_replaces_places_and_crossings_says_so_and_keeps_the_own_places()
    {
        Write("towns.csv", "id,name,lat,lon\n1,Köln,50.9,6.9");
        Write("streets.csv", "id,town_id,name,lat,lon\n7,1,Anger,50.9,6.9\n8,1,Ring,50.91,6.9");
        Write("crossings.csv", "street_id,other_street_id,lat,lon\n7,8,50.905,6.9");
        var places = Write("places.csv", "id,town_id,name,lat,lon,is_area\n1,1,Hafen,50.9,6.91,true");
        var depots = Write("depots.csv", "name,alt_names,street,number,lat,lon\nLager,Depot,Ring,4,50.9,6.9\nTor,,,,50.9,6.9");

        var first = await ImportAsync(_folder.FullName, "--places", depots);
        var whole = await ReadAsync();
        File.Delete(places);
        var dry = await ImportAsync(_folder.FullName, "--dry-run");
        var second = await ImportAsync(_folder.FullName);

        Assert.Contains("0 addresses, 1 places and 1 crossings as reference version 1", first.Error);
        Assert.Equal(["Hafen area", "Lager 8 4 Depot", "Tor", "7 8"], whole.Rows);
        Assert.Contains("Places: 0 added, 1 removed, 0 kept.\nCrossings: 0 added, 0 removed, 1 kept.", dry.Output);
        Assert.Matches("Warning: .* 100% of the places", second.Error);
        Assert.Equal(whole.Rows[1..], (await ReadAsync()).Rows);

        var alone = await ImportAsync("--places", Write("depots.csv", "name,lat,lon\nRampe,50.9,6.9"));

        Assert.Contains("Imported 1 places of your own in place of 2.", alone.Error);
        Assert.Equal(["Rampe", "7 8"], (await ReadAsync()).Rows);
    }

    [Fact]
    public async Task A_row_whose_town_or_street_has_gone_does_not_break_the_index()
    {
        await _database.ExecuteAsync(Rows);

        Assert.Equal(["Korn 7 4", "No street", "7 8"], (await ReadAsync()).Rows);
    }

    [Fact]
    public async Task Each_change_gives_a_new_version_and_fingerprint()
    {
        string[] changes =
        [
            Rows, "UPDATE geocode.places SET is_area = true", "DELETE FROM geocode.crossings",
            "INSERT INTO geocode.local_places (name, lat, lon) VALUES ('Lager', 50.9, 6.9)",
        ];
        var states = new List<(long Version, long Fingerprint, string[] Rows)>();
        foreach (var change in changes)
        {
            await _database.ExecuteAsync(change);
            states.Add(await ReadAsync());
        }

        Assert.Distinct(states.Select(state => state.Version));
        Assert.Distinct(states.Select(state => state.Fingerprint));
    }

    [Fact]
    public async Task Beside_streets_of_the_user_only_places_of_the_user_are_read()
    {
        await _database.ExecuteAsync($"""
            {Rows}
            CREATE VIEW roads AS TABLE geocode.streets;
            CREATE VIEW shops AS SELECT 5 id, 1 town_id, 'Sohle'::text AS name, 50.9 lat, 6.9 lon;
            """);
        const string Roads = "--Geocode:Reference:Streets=roads";

        Assert.Empty((await ReadAsync(Roads)).Rows);
        Assert.Equal(["Sohle"], (await ReadAsync(Roads, "--Geocode:Reference:Places=shops")).Rows);
    }

    private static string Line(Place place) => string.Join(' ', new[]
    {
        place.Name, $"{place.StreetId}", place.Number, place.AltNames?[0], place.IsArea ? "area" : null,
    }.Where(part => !string.IsNullOrEmpty(part)));

    private async Task<(long Version, long Fingerprint, string[] Rows)> ReadAsync(params string[] settings)
    {
        using var snapshot = await ReferenceSnapshot.OpenAsync(_database.DataSource, _database.Settings(settings), default);
        Assert.NotEmpty(snapshot.ReadTowns().ToList());
        Assert.NotEmpty(snapshot.ReadStreets().ToList());
        string[] rows =
        [
            .. snapshot.ReadPlaces().Select(Line),
            .. snapshot.ReadCrossings().Select(at => $"{at.StreetId} {at.OtherStreetId}"),
        ];
        return (snapshot.Version, snapshot.Fingerprint, rows);
    }

    private async Task<ProcessResult> ImportAsync(params string[] arguments) =>
        (await GeocodeProcess.RunAsync(["import", _database.Flag, .. arguments])).EnsureSuccess();

    private string Write(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
