using Geocode.Testing.Servers;
using Npgsql;

namespace Geocode.Benchmarks.Lookups;

/// <summary>A private PostgreSQL with one connection, on loopback.</summary>
internal sealed class PeerDatabase(PostgresServer server, TestDatabase database) : IAsyncDisposable
{
    public NpgsqlConnection Connection { get; } = database.DataSource.OpenConnection();

    public static async Task<PeerDatabase> StartAsync()
    {
        var server = await PostgresServer.StartAsync();
        var peer = new PeerDatabase(server, await server.CreateDatabaseAsync(migrate: false));
        peer.Execute("SET jit = off; SET max_parallel_workers_per_gather = 0; SET work_mem = '64MB'");
        return peer;
    }

    public void Execute(string sql)
    {
        using var command = new NpgsqlCommand(sql, Connection) { CommandTimeout = 0 };
        command.ExecuteNonQuery();
    }

    public void Copy(string table, IEnumerable<object[]> rows)
    {
        using var copy = Connection.BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT binary)");
        copy.Timeout = TimeSpan.Zero;
        foreach (var row in rows)
        {
            copy.WriteRow(row);
        }

        copy.Complete();
    }

    public async ValueTask DisposeAsync()
    {
        await Connection.DisposeAsync();
        await database.DisposeAsync();
        await server.DisposeAsync();
    }
}
