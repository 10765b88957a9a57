using Geocode.Worker.Database;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Testing.Servers;

/// <summary>A database of one test's own. Statements take their arguments as <c>$1</c>, <c>$2</c> and so on.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private readonly PostgresServer _server;

    internal TestDatabase(PostgresServer server, string name, string? url = null)
    {
        (_server, Name) = (server, name);
        Url = url ?? new UriBuilder(server.Process.Url) { Path = name }.Uri.ToString();
        DataSource = Postgres.CreateDataSource($"{Url}?application_name=test");
    }

    public string Name { get; }

    /// <summary>The value for <c>ConnectionStrings:Postgres</c>, as the superuser.</summary>
    public string Url { get; }

    /// <summary>The flag that points a <c>geocode</c> process at this database.</summary>
    public string Flag => $"--{Postgres.SettingKey}={Url}";

    /// <summary>Call <see cref="NpgsqlDataSource.Clear"/> after the server was restarted.</summary>
    public NpgsqlDataSource DataSource { get; }

    /// <summary>Creates a database on the shared server.</summary>
    public static async Task<TestDatabase> CreateAsync(bool migrate = true) =>
        await (await PostgresServer.SharedAsync()).CreateDatabaseAsync(migrate);

    /// <summary>Settings that name this database, and further ones written as <c>Section:Key=value</c>.</summary>
    public IConfiguration Settings(params string[] more) =>
        new ConfigurationBuilder().AddCommandLine([Flag, .. more]).Build();

    public async Task<int> ExecuteAsync(string sql, params object?[] arguments)
    {
        await using var connection = await DataSource.OpenConnectionAsync();
        return await connection.ExecuteAsync(sql, arguments, CancellationToken.None);
    }

    public async Task<T?> ScalarAsync<T>(string sql, params object?[] arguments)
    {
        await using var connection = await DataSource.OpenConnectionAsync();
        return await connection.ScalarAsync<T>(sql, arguments, CancellationToken.None);
    }

    /// <summary>
    /// Each row as <c>psql -At</c> prints it: the values as text with <c>|</c> between them, and nothing for null.
    /// </summary>
    public async Task<List<string>> RowsAsync(string sql)
    {
        await using var command = DataSource.CreateCommand(sql);
        command.AllResultTypesAreUnknown = true;
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string>();
        while (await reader.ReadAsync())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(reader.GetOrDefault<string>)));
        }

        return rows;
    }

    public async ValueTask DisposeAsync()
    {
        await DataSource.DisposeAsync();
        try
        {
            await _server.AdministerAsync($"DROP DATABASE {Name} WITH (FORCE)");
        }
        catch (NpgsqlException error) when (error.IsTransient)
        {
            // A test left its own server down; the data goes with the server.
        }
    }
}
