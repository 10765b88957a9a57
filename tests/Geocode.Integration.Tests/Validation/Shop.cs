using Geocode.Testing.Servers;
using Geocode.Worker.Commands;
using Geocode.Worker.Database;
using Geocode.Worker.Validation;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;
using Geocode.Worker.Validation.Watching;
using Microsoft.Extensions.Configuration;
using Npgsql;
using Polly;

namespace Geocode.Integration.Tests.Validation;

/// <summary>
/// A small reference, an empty <c>customers</c> table, and a role with only the documented grants that all runs use.
/// Settings of the source are written as <c>Name=value</c>.
/// </summary>
internal sealed class Shop(TestDatabase database, Uri role)
{
    public const string Dom = "50.94|6.95";
    public const string Wall = "50.92|6.96";
    public const string Nowhere = "|";

    private static readonly string[] Source =
    [
        "Table=public.customers", "Key=id", "Street=street", "Number=house_no", "Postcode=zip", "Town=city", "Lat=lat", "Lon=lon",
    ];

    public string Role => role.UserInfo.Split(':')[0];

    public string Url => role.ToString();

    public static async Task<Shop> CreateAsync(TestDatabase database)
    {
        await database.ExecuteAsync("""
            INSERT INTO geocode.towns (id, name, lat, lon) VALUES (1, 'Köln', 50.9, 6.9), (2, 'Bonn', 50.7, 7.1);
            INSERT INTO geocode.streets (id, town_id, name, postcode, lat, lon) VALUES
                (1, 1, 'Domplatz', '50667', 50.94, 6.95),
                (2, 1, 'Severinswall', '50678', 50.92, 6.96),
                (3, 2, 'Kaiserallee', '53113', 50.7312345678, 7.1012345678);
            CREATE TABLE customers (
                id int PRIMARY KEY, secret text, street text, house_no text, zip text, city text, lat float8, lon float8);
            """);
        return new(database, await database.CreateRoleAsync("geocode_worker"));
    }

    public string[] Flags(params string[] settings) =>
    [
        $"--{Postgres.SettingKey}={Url}",
        .. Source.Where(given => !settings.Any(other => other.StartsWith($"{given.Split('=')[0]}:", StringComparison.Ordinal)))
            .Concat(settings).Select(setting => $"--{SourceOptions.Section}:customers:{setting}"),
    ];

    public IConfiguration Settings(params string[] settings) =>
        new ConfigurationBuilder().AddCommandLine(Flags(settings)).Build();

    /// <summary>Adds customers with the next ids. A street that the reference lacks also gets a town that it lacks.</summary>
    public Task AddAsync(string street, int count = 1) => database.ExecuteAsync(
        """
        INSERT INTO customers (id, street, city)
        SELECT (SELECT coalesce(max(id), 0) FROM customers) + n, $1, coalesce((
            SELECT t.name FROM geocode.streets s JOIN geocode.towns t ON t.id = s.town_id WHERE s.name = $1), 'Qxqx')
        FROM generate_series(1, $2) n
        """,
        street,
        count);

    public Task<List<string>> PositionsAsync() => database.RowsAsync("SELECT lat, lon FROM customers ORDER BY id");

    public Task<List<string>> ResultsAsync(string columns) =>
        database.RowsAsync($"SELECT {columns} FROM geocode.validation_results ORDER BY length(row_key), row_key");

    /// <summary>Changes with every write to a customer or a result, even of the same values.</summary>
    public Task<List<string>> RowVersionsAsync() => database.RowsAsync("""
        SELECT id::text, xmin::text FROM customers
        UNION ALL SELECT row_key, xmin::text FROM geocode.validation_results ORDER BY 1, 2
        """);

    /// <summary>Runs what <c>geocode validate</c> runs, and expects it to complete.</summary>
    public async Task<RunCounts> ValidateAsync(params string[] settings)
    {
        var run = await RunAsync(new(StartedBy.Command), settings);
        Assert.Equal((RunState.Completed, null), (run.State, run.Reason));
        return run.Counts;
    }

    public async Task<ValidationRun> RunAsync(RunRequest request, params string[] settings)
    {
        var all = Settings(settings);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using var pool = Postgres.CreateDataSource(all);
        return await ValidateCommand.RunAsync(pool, all, SourceOptions.Read(all, "customers"), request, patience.Token);
    }

    public async Task<RunCounts> UndoAsync(long id, params string[] settings)
    {
        await using var pool = Postgres.CreateDataSource(Url);
        var run = await UndoCommand.RunAsync(pool, Settings(settings), id, dryRun: false, default);
        Assert.Equal((RunState.Completed, null), (run.State, run.Reason));
        return run.Counts;
    }

    /// <summary>Installs the trigger as an administrator.</summary>
    public async Task WatchAsync(params string[] settings)
    {
        var source = SourceOptions.Read(Settings(settings), "customers");
        var sql = await WatchTrigger.InstallSqlAsync(database.DataSource, source, default);
        await Watch.ApplyAsync(database.DataSource, source, sql, default);
    }

    /// <summary>Runs what a worker runs for the keys that the trigger has noted.</summary>
    public Task<ValidationRun> ServeWatchAsync(params string[] settings) => RunAsync(new(StartedBy.Watch), settings);

    public Task<List<string>> ReviewAsync(string columns) =>
        database.RowsAsync($"SELECT {columns} FROM geocode.validation_review ORDER BY length(row_key), row_key");

    /// <summary>Begins a run, one step at a time, and walks away from it. The next command resumes it.</summary>
    public async Task RunUntilAsync(Func<ValidationRun, bool> condition, params string[] settings)
    {
        var all = Settings(settings);
        var source = SourceOptions.Read(all, "customers");
        await using var pool = Postgres.CreateDataSource(all);
        var index = await ValidationIndex.LoadAsync(pool, all, default);
        var id = await RunQueue.RequestAsync(pool, source, new(StartedBy.Command) { Basis = index.Basis }, default);
        using var runner = new ValidationRunner(pool, () => index, 1, ResiliencePipeline.Empty)
        {
            Observer = run => _ = condition(run) ? throw new OperationCanceledException() : 0,
        };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => runner.FinishAsync(source, id, default));
    }

    public Task CheckOnlyAsync(params string[] settings) => RunUntilAsync(run => run.State == RunState.Writing, settings);

    /// <summary>Runs a statement as the application would, and holds its locks until the connection is disposed.</summary>
    public async Task<NpgsqlConnection> HoldAsync(string sql)
    {
        var connection = await database.DataSource.OpenConnectionAsync();
        await connection.BeginTransactionAsync();
        await connection.ExecuteAsync(sql, [], default);
        return connection;
    }
}
