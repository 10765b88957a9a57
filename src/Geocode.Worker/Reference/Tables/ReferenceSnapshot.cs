using System.Data;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Local;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary>The reference tables as they stood at one moment, streamed by binary COPY, with the local rows among them.</summary>
internal sealed class ReferenceSnapshot : IReferenceSource
{
    private readonly NpgsqlConnection _connection;
    private readonly ReferenceTables _tables;
    private readonly LocalRows _local;
    private readonly ReferenceFingerprint _fingerprint = new();
    private NpgsqlDataSource? _ownDatabase;

    private ReferenceSnapshot(NpgsqlConnection connection, ReferenceTables tables, LocalRows local, long version) =>
        (_connection, _tables, _local, Version) = (connection, tables, local, version);

    /// <summary>The reference version that these rows belong to.</summary>
    public long Version { get; }

    /// <summary>When the rows stood so, by the database's clock.</summary>
    public DateTime ReadAt { get; private init; }

    /// <summary>
    /// Once all rows are read, a hash of them. Unlike the version, it also follows changes beneath a user's views.
    /// </summary>
    public long Fingerprint => _fingerprint.Value;

    public IReadOnlyList<(string Spelling, string Town)> TaughtTowns =>
    [
        .. _local.All.Where(row => row is { Kind: LocalKind.Name, TownId: not null, Problem: null })
            .Select(row => (row.Text.Trim(), row.ParentName!)),
    ];

    /// <summary>
    /// Opens a snapshot with a connection pool of its own, for a command that needs the database for nothing else.
    /// </summary>
    public static ReferenceSnapshot Open(IConfiguration settings, CancellationToken cancellation)
    {
        var database = Postgres.CreateDataSource(settings);
        try
        {
            var snapshot = OpenAsync(database, settings, cancellation).GetAwaiter().GetResult();
            snapshot._ownDatabase = database;
            return snapshot;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Checks the schema and waits for an import that is under way.</summary>
    public static async Task<ReferenceSnapshot> OpenAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        await Schema.RequireCurrentAsync(database, cancellation);
        var tables = await ReferenceTables.FindAsync(database, settings, cancellation);
        var connection = await database.OpenConnectionAsync(cancellation);
        try
        {
            // TRUNCATE empties a table even for older snapshots. So the locks come first, and the first query fixes the snapshot.
            await ReferenceLock.BeginAsync(
                connection, IsolationLevel.RepeatableRead, tables.Lockable(), "ACCESS SHARE", cancellation);
            var readAt = await connection.ScalarAsync<DateTime>("SELECT statement_timestamp()", [], cancellation);
            var local = await LocalRows.ReadAsync(
                connection, tables.Towns.Relation.Sql, tables.Streets.Relation.Sql, cancellation);
            return new(connection, tables, local, await ReferenceVersion.ReadAsync(connection, cancellation)) { ReadAt = readAt };
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public IEnumerable<Town> ReadTowns() => Read(_tables.Towns, row =>
    {
        var town = new Town(row.Id("id"), row.Text("name"), row.Number("lat"), row.Number("lon"))
        {
            CityId = row.OptionalId(),
            AltNames = row.Optional<string[]>(),
            Country = row.Optional<string>(),
            Region = row.Optional<string>(),
            County = row.Optional<string>(),
        };
        town = _local.WithNames(town);
        _fingerprint.Add(town);
        return town;
    });

    public IEnumerable<Street> ReadStreets() => _local.Join(Read(_tables.Streets, row =>
        new Street(row.Id("id"), row.Id("town_id"), row.Text("name"), row.Number("lat"), row.Number("lon"))
        {
            Postcode = row.Optional<string>(),
            AltNames = row.Optional<string[]>(),
        })).Select(street =>
    {
        _fingerprint.Add(street);
        return street;
    });

    public IEnumerable<House> ReadHouses()
    {
        var houses = _tables.Addresses is null ? [] : Read(_tables.Addresses, row =>
            new House(row.Id("street_id"), row.Text("number"), row.Number("lat"), row.Number("lon")));
        foreach (var house in _local.Join(houses))
        {
            _fingerprint.Add(house);
            yield return house;
        }

        // The index is built next, and no import should have to wait for that.
        _connection.Close();
    }

    public void Dispose()
    {
        _connection.Dispose();
        _ownDatabase?.Dispose();
    }

    private IEnumerable<T> Read<T>(ReferenceTables.Table table, Func<Row, T> read)
    {
        using var copy = _connection.BeginBinaryExport(table.CopySql);
        var row = new Row(copy, table.Name);
        while (copy.StartRow() >= 0)
        {
            yield return read(row);
        }
    }

    /// <summary>Reads the columns of the current row from left to right.</summary>
    private sealed class Row(NpgsqlBinaryExporter copy, string table)
    {
        public long Id(string column) => copy.IsNull ? throw Missing(column) : copy.Read<long>();

        public double Number(string column) => copy.IsNull ? throw Missing(column) : copy.Read<double>();

        public string Text(string column) => copy.IsNull ? throw Missing(column) : copy.Read<string>();

        public long? OptionalId() => SkipNull() ? null : copy.Read<long>();

        public T? Optional<T>()
            where T : class => SkipNull() ? null : copy.Read<T>();

        private bool SkipNull()
        {
            if (!copy.IsNull)
            {
                return false;
            }

            copy.Skip();
            return true;
        }

        private UserErrorException Missing(string column) =>
            new($"{table} has a row whose {column} is null. Fill it in, or leave such rows out of the view.");
    }
}
