using Geocode.Engine;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Tables;
using Npgsql;

namespace Geocode.Integration.Tests.Reference;

public sealed class ImportTests : IAsyncLifetime
{
    private const string Contents = """
        SELECT t::text FROM geocode.towns t UNION ALL SELECT s::text FROM geocode.streets s
        UNION ALL SELECT a::text FROM geocode.addresses a UNION ALL SELECT version::text FROM geocode.reference_version
        """;

    private const string Domplatz = "7,1,Domplatz,,,50.94,6.95";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private TestDatabase _database = null!;

    public async Task InitializeAsync()
    {
        _database = await TestDatabase.CreateAsync();
        await ImportAsync(new Rows("Old", streets: 2));
    }

    public async Task DisposeAsync()
    {
        _folder.Delete(recursive: true);
        await _database.DisposeAsync();
    }

    [Fact]
    public async Task A_folder_replaces_all_three_tables()
    {
        var result = await ImportFolderAsync("7,9000000000,Domplatz,Domhof|Roncalliplatz,50667,50.94,6.95");

        Assert.EndsWith("Imported 2 towns, 1 streets and 1 addresses as reference version 2.\n", result.EnsureSuccess().Error);
        Assert.Equal(
            [
                "(9000000000,Deutz,,1,50.8,7,,,)", "(1,Köln,{Cologne},,50.9,6.9,DE,Nordrhein-Westfalen|NRW,Köln)",
                "(7,9000000000,Domplatz,\"{Domhof,Roncalliplatz}\",50667,50.94,6.95)", "(7,4a,50.941,6.958)", "2",
            ],
            await _database.RowsAsync(Contents));
    }

    [Theory]
    [InlineData("7,1,Domplatz,,,50,7\n8,404,Ring,,,50,7", "unknown town")]
    [InlineData("7,1,Domplatz,,,50,7\n8,1,Ring,,,95,7", "95")]
    public async Task A_broken_file_is_refused_with_its_line_and_the_old_data_stays(string streets, string cause)
    {
        var before = await _database.RowsAsync(Contents);

        var result = await ImportFolderAsync(streets);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches($@"^geocode: .*streets\.csv.*line 3.*{cause}.*\n$", result.Error);
        Assert.Equal(before, await _database.RowsAsync(Contents));
    }

    [Fact]
    public async Task A_dry_run_tells_what_would_change_and_changes_nothing()
    {
        (await ImportFolderAsync(Domplatz + "\n8,1,Ring,,,50.9,6.9")).EnsureSuccess();
        var before = await _database.RowsAsync(Contents);

        var result = await ImportFolderAsync(Domplatz + "\n8,1,Markt,,,50.9,6.9\n9,1,Anger,,,50.9,6.9", "--dry-run");

        Assert.Equal(
            """
            Towns: 0 added, 0 removed, 2 kept.
            Streets: 2 added, 1 removed, 1 kept.
            Addresses: 0 added, 0 removed, 1 kept.
            Warning: the import would remove 50% of the streets and 0% of the addresses in use.

            """,
            result.EnsureSuccess().Output);
        Assert.Contains("The extent is latitude 50.900 to 50.941 and longitude 6.900 to 6.958, in Germany.", result.Error);
        Assert.Equal(before, await _database.RowsAsync(Contents));
    }

    [Fact]
    public async Task The_limit_on_removals_stops_an_import_unless_it_is_forced()
    {
        const string Limit = "--Geocode:Import:MaxRemovedPercent=50";
        var before = await _database.RowsAsync(Contents);

        var stopped = await ImportFolderAsync(Domplatz, Limit);
        var after = await _database.RowsAsync(Contents);
        var forced = await ImportFolderAsync(Domplatz, Limit, "--force");
        var again = await ImportFolderAsync(Domplatz, Limit);

        Assert.Equal(1, stopped.ExitCode);
        Assert.Matches("would remove 100% of the streets .* such as \"Old\".* --force", stopped.Error);
        Assert.Equal(before, after);
        Assert.Contains("Warning: the import has removed 100% of the streets", forced.EnsureSuccess().Error);
        Assert.DoesNotContain("Warning", again.EnsureSuccess().Error);
    }

    [Fact]
    public async Task A_reference_without_streets_is_refused()
    {
        await Assert.ThrowsAsync<UserErrorException>(() => ImportAsync(new Rows("New", streets: 0)));

        Assert.Equal(2, await _database.ScalarAsync<long>("SELECT count(*) FROM geocode.streets"));
    }

    [Fact]
    public async Task The_foreign_keys_hold_after_an_import()
    {
        var error = await Assert.ThrowsAsync<PostgresException>(
            () => _database.ExecuteAsync(
                "INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES (99, 404, 'Ring', 0, 0)"));

        Assert.Equal(PostgresErrorCodes.ForeignKeyViolation, error.SqlState);
    }

    [Fact]
    public async Task A_snapshot_begun_during_an_import_sees_all_of_the_new_data()
    {
        var rows = new Rows("New", streets: 3) { Pause = new() };
        var import = Task.Run(() => ImportAsync(rows));
        await rows.Paused.Task;

        var opening = ReferenceSnapshot.OpenAsync(_database.DataSource, _database.Settings(), default);
        await SomebodyWaitsForALockAsync();
        rows.Pause.SetResult();
        using var snapshot = await opening;

        Assert.Equal((await import).Version, snapshot.Version);
        Assert.Equal(["New", "New", "New", "New"], Names(snapshot));
    }

    [Fact]
    public async Task A_snapshot_begun_before_an_import_sees_all_of_the_old_data()
    {
        using var snapshot = await ReferenceSnapshot.OpenAsync(_database.DataSource, _database.Settings(), default);

        var import = Task.Run(() => ImportAsync(new Rows("New", streets: 3)));
        await SomebodyWaitsForALockAsync();

        Assert.Equal(["Old", "Old", "Old"], Names(snapshot));
        Assert.Empty(snapshot.ReadHouses());
        Assert.Equal(snapshot.Version + 1, (await import).Version);
    }

    private static List<string> Names(ReferenceSnapshot snapshot) =>
        [.. snapshot.ReadTowns().Select(town => town.Name), .. snapshot.ReadStreets().Select(street => street.Name)];

    private Task SomebodyWaitsForALockAsync() => Eventually.TrueAsync(() => _database.ScalarAsync<bool>(
        "SELECT count(*) > 0 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"));

    private Task<ReferenceImport.Imported> ImportAsync(Rows rows) =>
        ReferenceImport.RunAsync(_database.DataSource, rows, null, default);

    private Task<ProcessResult> ImportFolderAsync(string streets, params string[] flags)
    {
        void Write(string name, string text) => File.WriteAllText(Path.Combine(_folder.FullName, name), text);

        Write("towns.csv", """
            id,name,alt_names,city_id,lat,lon,country,region,county
            9000000000,Deutz,,1,50.8,7,,,
            1,Köln,Cologne,,50.9,6.9,DE,Nordrhein-Westfalen|NRW,Köln
            """);
        Write("streets.csv", $"id,town_id,name,alt_names,postcode,lat,lon\n{streets}\n");
        Write("addresses.csv", "street_id,number,lat,lon\n7,4a,50.941,6.958\n");
        return GeocodeProcess.RunAsync(["import", _folder.FullName, _database.Flag, .. flags]);
    }

    /// <summary>A town and its streets, all of one name. It can pause the import after the streets.</summary>
    private sealed class Rows(string name, int streets) : IReferenceSource
    {
        public TaskCompletionSource? Pause { get; init; }

        public TaskCompletionSource Paused { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public IEnumerable<Town> ReadTowns() => [new(1, name, 50, 7)];

        public IEnumerable<Street> ReadStreets() => Enumerable.Range(1, streets).Select(id => new Street(id, 1, name, 50, 7));

        public IEnumerable<Place> ReadPlaces() => [];

        public IEnumerable<Crossing> ReadCrossings() => [];

        public IEnumerable<House> ReadHouses()
        {
            Paused.SetResult();
            Pause?.Task.Wait();
            return [];
        }

        public void Dispose()
        {
        }
    }
}
