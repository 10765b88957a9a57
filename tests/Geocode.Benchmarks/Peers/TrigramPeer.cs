using Geocode.Contracts;
using Geocode.Testing.Servers;
using Npgsql;

namespace Geocode.Benchmarks.Peers;

/// <summary>
/// What a PostgreSQL user would write with pg_trgm: the twenty most similar towns by a GIN index, then the most similar
/// street among theirs. One prepared statement a query, on loopback, with the tables clustered and in shared buffers.
/// </summary>
internal sealed class TrigramPeer : IAsyncDisposable
{
    private const string CreateTables = """
        CREATE EXTENSION pg_trgm;
        CREATE EXTENSION unaccent;
        CREATE TEMPORARY TABLE names (town bigint, street bigint, name text);
        """;

    private const string CreateIndexes = """
        CREATE TABLE town_names AS SELECT town, lower(unaccent(name)) AS folded FROM names WHERE street IS NULL;
        CREATE TABLE street_names AS
            SELECT town, street, lower(unaccent(name)) AS folded FROM names WHERE street IS NOT NULL ORDER BY town;
        CREATE INDEX ON town_names USING gin (folded gin_trgm_ops);
        CREATE INDEX ON street_names (town);
        SET pg_trgm.similarity_threshold = 0.25;
        SET jit = off;
        SET max_parallel_workers_per_gather = 0;
        """;

    // Each parameter is folded in a subquery, so that it happens once and not for every row.
    private const string Find = """
        WITH likely_towns AS (
            SELECT town, similarity(folded, (SELECT lower(unaccent($2)))) AS town_score
            FROM town_names WHERE folded % (SELECT lower(unaccent($2)))
            ORDER BY town_score DESC LIMIT 20
        ), scored AS MATERIALIZED (
            SELECT street, town_score, similarity(folded, (SELECT lower(unaccent($1)))) AS street_score
            FROM likely_towns JOIN street_names USING (town)
        )
        SELECT CASE WHEN street_score >= 0.3 THEN street END FROM scored ORDER BY street_score + town_score DESC LIMIT 1
        """;

    private readonly PostgresServer _server;
    private readonly TestDatabase _database;
    private readonly NpgsqlConnection _connection;
    private readonly NpgsqlCommand _find;

    private TrigramPeer(PostgresServer server, TestDatabase database, ReferenceRows rows)
    {
        (_server, _database, _connection) = (server, database, database.DataSource.OpenConnection());
        Execute(CreateTables);
        Copy(rows);
        Execute(CreateIndexes);
        Execute("VACUUM ANALYZE town_names, street_names");
        _find = new(Find, _connection) { Parameters = { new() { Value = "" }, new() { Value = "" } } };
        _find.Prepare();
    }

    public static async Task<TrigramPeer> StartAsync(ReferenceRows rows)
    {
        var server = await PostgresServer.StartAsync();
        return new(server, await server.CreateDatabaseAsync(migrate: false), rows);
    }

    public long? Search(Address address)
    {
        _find.Parameters[0].Value = address.Street ?? "";
        _find.Parameters[1].Value = address.Town ?? "";
        return _find.ExecuteScalar() as long?;
    }

    public async ValueTask DisposeAsync()
    {
        await _find.DisposeAsync();
        await _connection.DisposeAsync();
        await _database.DisposeAsync();
        await _server.DisposeAsync();
    }

    private void Execute(string sql)
    {
        using var command = new NpgsqlCommand(sql, _connection) { CommandTimeout = 0 };
        command.ExecuteNonQuery();
    }

    private void Copy(ReferenceRows rows)
    {
        var cities = rows.Towns.ToDictionary(town => town.Id, town => town.CityId);
        using var copy = _connection.BeginBinaryImport("COPY names FROM STDIN (FORMAT binary)");
        copy.Timeout = TimeSpan.Zero;
        rows.Towns.ForEach(town => copy.WriteRow(town.Id, DBNull.Value, town.Name));
        foreach (var street in rows.Streets)
        {
            copy.WriteRow(street.TownId, street.Id, street.Name);

            // A query may name the city in place of the district.
            if (cities[street.TownId] is { } city)
            {
                copy.WriteRow(city, street.Id, street.Name);
            }
        }

        copy.Complete();
    }
}
