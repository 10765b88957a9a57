using System.Data;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Local;
using Geocode.Worker.Reference.Own;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary>The reference tables as they stood at one moment, streamed by binary COPY, with the local rows among them.</summary>
internal sealed class ReferenceSnapshot : IReferenceSource
{
    private readonly NpgsqlConnection _connection;
    private readonly ReferenceTables _tables;
    private readonly ReferenceFingerprint _fingerprint = new();
    private LocalRows _local = LocalRows.None;
    private OwnPlaces _ownPlaces = new([]);
    private NpgsqlDataSource? _ownDatabase;

    // No foreign key guards places and crossings. Where there are none, the ids are not needed, and not held.
    private (HashSet<long> Towns, HashSet<long> Streets)? _ids;

    private ReferenceSnapshot(NpgsqlConnection connection, ReferenceTables tables, long version) =>
        (_connection, _tables, Version) = (connection, tables, version);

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
    public static Task<ReferenceSnapshot> OpenAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation) =>
        OpenAsync(database, settings, withLocalRows: true, cancellation);

    /// <summary>Only the rows that an import replaces, whichever tables the settings point workers to.</summary>
    public static Task<ReferenceSnapshot> OpenImportedAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
        OpenAsync(database, new ConfigurationBuilder().Build(), withLocalRows: false, cancellation);

    private static async Task<ReferenceSnapshot> OpenAsync(
        NpgsqlDataSource database, IConfiguration settings, bool withLocalRows, CancellationToken cancellation)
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
            var snapshot = new ReferenceSnapshot(connection, tables, await ReferenceVersion.ReadAsync(connection, cancellation))
            {
                ReadAt = readAt,
                _ids = await connection.ScalarAsync<bool>(tables.HasPlacesOrCrossingsSql, [], cancellation) ? ([], []) : null,
            };
            if (withLocalRows)
            {
                snapshot._local = await LocalRows.ReadAsync(
                    connection, tables.Towns.Relation.Sql, tables.Streets.Relation.Sql, cancellation);
                snapshot._ownPlaces = new(await OwnPlacesTable.ReadAsync(connection, cancellation));
            }

            return snapshot;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// A hash of all that reading would give, which the server works out in a fraction of the time. The version would not do: it
    /// misses the user's own tables and whatever is written with triggers off, and a restored backup turns it back.
    /// </summary>
    public async Task<string> HashContentAsync(CancellationToken cancellation)
    {
        var local = ((string[])[LocalRow.SelectSql, "TABLE geocode.local_places"])
            .Select(rows => $"SELECT coalesce(sum(hashtextextended(t::text, 0)), 0)::text FROM ({rows}) t");
        var hashes = _tables.HashSql.Concat(local).Select(sql => $"({sql})");

        // Compiling the query would take longer than it saves.
        await _connection.ExecuteAsync("SET LOCAL jit = off", [], cancellation);
        return await _connection.ScanAsync<string>($"SELECT concat_ws(',', {string.Join(", ", hashes)})", [], cancellation);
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
        _ids?.Towns.Add(town.Id);
        return _ownPlaces.Notice(town);
    });

    public IEnumerable<Street> ReadStreets() => _local.Join(Read(_tables.Streets, row =>
        new Street(row.Id("id"), row.Id("town_id"), row.Text("name"), row.Number("lat"), row.Number("lon"))
        {
            Postcode = row.Optional<string>(),
            AltNames = row.Optional<string[]>(),
        })).Select(street =>
    {
        _fingerprint.Add(street);
        _ids?.Streets.Add(street.Id);
        return _ownPlaces.Notice(street);
    });

    /// <summary>A place whose town has gone is left out, and one whose street has gone loses its address.</summary>
    public IEnumerable<Place> ReadPlaces()
    {
        var imported = _tables.Places is null || _ids is not var (towns, streets) ? [] : Read(_tables.Places, row =>
            new Place(row.Id("id"), row.Id("town_id"), row.Text("name"), row.Number("lat"), row.Number("lon"))
            {
                StreetId = row.OptionalId(),
                Number = row.Optional<string>(),
                AltNames = row.Optional<string[]>(),
                IsArea = row.Flag(),
            })
            .Where(place => towns.Contains(place.TownId))
            .Select(at => at.StreetId is { } id && !streets.Contains(id) ? at with { StreetId = null, Number = null } : at);
        foreach (var place in imported.Concat(_ownPlaces.Rows()))
        {
            _fingerprint.Add(place);
            yield return place;
        }
    }

    public IEnumerable<Crossing> ReadCrossings()
    {
        var crossings = _tables.Crossings is null || _ids is not var (_, streets) ? [] : Read(_tables.Crossings, row =>
                new Crossing(row.Id("street_id"), row.Id("other_street_id"), row.Number("lat"), row.Number("lon")))
            .Where(crossing => streets.Contains(crossing.StreetId) && streets.Contains(crossing.OtherStreetId));
        foreach (var crossing in crossings)
        {
            _fingerprint.Add(crossing);
            yield return crossing;
        }

        _ids = null;
    }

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

        public bool Flag() => copy.Read<bool>();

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
