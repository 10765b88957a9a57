using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Integration.Tests.Report;

/// <summary>A database with the runs and results that a test is about, and the real command to report them.</summary>
public abstract class ReportTest : IAsyncLifetime
{
    protected TestDatabase Database { get; private set; } = null!;

    protected DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("geocode-report-");

    public async Task InitializeAsync() => Database = await TestDatabase.CreateAsync();

    public virtual async Task DisposeAsync()
    {
        await Database.DisposeAsync();
        Folder.Delete(recursive: true);
    }

    protected Task AddRunAsync(string state = "completed", bool dry = false, int matched = 0, int partial = 0) =>
        Database.ExecuteAsync(
            """
            INSERT INTO geocode.validation_runs (source, state, reason, dry_run, matched, partial, finished_at)
            VALUES ('shops', $1, CASE WHEN $1 <> 'completed' THEN 'The cause.' END, $2, $3, $4, '2026-03-01 02:05+00')
            """,
            state, dry, matched, partial);

    /// <summary>Adds a result for each key of a range, spread over a square degree.</summary>
    protected Task AddResultsAsync(int first, int last, string status, string reason, string input = "Zeyl") =>
        Database.ExecuteAsync(
            """
            INSERT INTO geocode.validation_results
                (source, row_key, run_id, status, reason, input_street, input_town, street, city, confidence, lat, lon)
            SELECT 'shops', key, 1, $3, $4, $5, 'Frankfurt', 'Zeil', 'Frankfurt', 0.57,
                50 + key % 97 / 100.0, 8 + key % 89 / 100.0
            FROM generate_series($1, $2) key
            """,
            first, last, status, reason, input);

    protected async Task<string> ReportAsync(string name, params string[] flags)
    {
        var path = Path.Combine(Folder.FullName, name);
        (await GeocodeProcess.RunAsync(["report", "shops", "--output", path, Database.Flag, .. flags])).EnsureSuccess();
        return path;
    }
}
