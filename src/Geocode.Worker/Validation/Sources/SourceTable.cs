using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>
/// Every statement that touches the user's table. Names come from the catalog and are quoted; values are always parameters.
/// <see cref="UpdateSql"/> is the only one that writes.
/// </summary>
internal sealed class SourceTable
{
    private readonly string _rowColumns;

    public SourceTable(SourceOptions options, Relation relation, SourceKey key)
    {
        (Options, Relation, Key) = (options, relation, key);

        var address = options.AddressColumns().Select(
            pair => pair.Column is null ? "NULL::text" : AsText(relation.Columns[pair.Column]));
        var position = WritesBack ? $"t.{Lat}::float8, t.{Lon}::float8" : "NULL::float8, NULL::float8";
        _rowColumns = $"{key.Sql}::text, {string.Join(", ", address)}, {position}";
    }

    public SourceOptions Options { get; }

    public Relation Relation { get; }

    public SourceKey Key { get; }

    public bool WritesBack => Options.Lat is not null;

    /// <summary>The rows after $1 up to $2, each followed by its stored result in the source $3, if it has one.</summary>
    /// <remarks>
    /// OFFSET keeps the lookup one index probe a row. With stale statistics, a join would scan all results a chunk.
    /// </remarks>
    public string ChunkSql => $"""
        SELECT {_rowColumns}, r.* FROM {Relation.Sql} t
        LEFT JOIN LATERAL (
            SELECT {RowResult.Columns} FROM geocode.validation_results
            WHERE source = $3 AND row_key = {Key.Sql}::text COLLATE "C" OFFSET 0) r ON true
        WHERE {Key.InChunk("$1", "$2")}
        """;

    /// <summary>The rows with the keys $1.</summary>
    public string RowsSql => $"SELECT {_rowColumns} FROM {Relation.Sql} t WHERE {Key.AnyOf("$1")}";

    /// <summary>
    /// Locks those of the rows $1 that nobody else holds. Unlike FOR UPDATE, it lets foreign keys to them be checked.
    /// </summary>
    public string LockSql => $"{RowsSql} FOR NO KEY UPDATE OF t SKIP LOCKED";

    /// <summary>
    /// Gives the rows $1 the coordinates $2 and $3. The chunk's bounds, $4 and $5, keep any plan from scanning the table.
    /// </summary>
    public string UpdateSql => $"""
        UPDATE {Relation.Sql} t SET {Lat} = u.lat, {Lon} = u.lon
        FROM unnest($1::text[]::{Key.Type}[], $2::float8[], $3::float8[]) u (key, lat, lon)
        WHERE {Key.Sql} = u.key AND {Key.InChunk("$4", "$5")}
        RETURNING {Key.Sql}::text, t.{Lat}::float8, t.{Lon}::float8
        """;

    private string Lat => Relation.Quote(Options.Lat!);

    private string Lon => Relation.Quote(Options.Lon!);

    /// <summary>The last key of the chunk that begins after a key; null if no row follows it.</summary>
    public Task<string?> ChunkEndAsync(NpgsqlConnection connection, string? afterKey, CancellationToken cancellation) =>
        connection.ScalarAsync<string>(
            $"""
            SELECT chunk.key::text AS last FROM (
                SELECT {Key.Sql} AS key FROM {Relation.Sql} t
                WHERE {Key.Sql} IS NOT NULL AND {Key.After("$1")} ORDER BY {Key.Sql} LIMIT $2) chunk
            ORDER BY chunk.key DESC LIMIT 1
            """,
            [afterKey, Options.ChunkSize],
            cancellation);

    /// <summary>Those of the keys that the table has.</summary>
    public async Task<HashSet<string>> ExistingAsync(
        NpgsqlConnection connection, IEnumerable<string> keys, CancellationToken cancellation) =>
    [
        .. await connection.QueryAsync(
            $"SELECT {Key.Sql}::text FROM {Relation.Sql} t WHERE {Key.AnyOf("$1")}",
            [keys.Where(Key.CanBe).ToArray()],
            row => row.GetString(0),
            cancellation),
    ];

    public UserErrorException KeyIsNotUnique() =>
        Options.Fault(nameof(Options.Key), $"names {Options.Key}, which is not unique in {Options.Table}. Name a unique column.");

    /// <summary>
    /// House 4 in a numeric(6,2) is not "4.00". One character past the limit is enough for the verdict, and so no value can
    /// flood the memory.
    /// </summary>
    private static string AsText(Column column)
    {
        var value = column.Type == "numeric" ? $"trim_scale(t.{column.Sql})" : $"t.{column.Sql}";
        return $"left({value}::text, {AddressLimits.FieldLength + 1})";
    }
}
