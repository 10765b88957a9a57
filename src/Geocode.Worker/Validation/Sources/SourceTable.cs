using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>
/// Every statement that touches the user's table. Names come from the catalog and are quoted, SQL comes from the settings
/// only, and values are always parameters. <see cref="UpdateSql"/> is the only one that writes.
/// </summary>
internal sealed record SourceTable(SourceOptions Options, Relation Relation, SourceKey Key, Target? Target)
{
    private const int LongestLabel = 200;

    /// <summary>For a view, the table beneath it that holds the coordinates, if the role may lock its rows.</summary>
    public BaseTable? Base { get; init; }

    /// <summary>The table as <c>t</c>, and a WHERE clause for the rows that belong to the source.</summary>
    public string From => $"FROM {Relation.Sql} t WHERE {Condition}";

    /// <summary>The rows with the keys $1.</summary>
    public string RowsSql => $"{Select} AND {Key.AnyOf("$1")}";

    /// <summary>
    /// Locks those of the rows $1 that nobody else holds. Unlike FOR UPDATE, it lets foreign keys to them be checked. A view
    /// locks a row of each table that it joins, so there the lock is one that our other chunks can share.
    /// </summary>
    public string LockSql => $"{RowsSql} FOR {(Relation.IsView ? "SHARE" : "NO KEY UPDATE")} OF t SKIP LOCKED";

    /// <summary>
    /// Gives the rows $1 the coordinates $2 and $3. The bounds $4 and $5, if given, keep any plan from scanning the table.
    /// </summary>
    public string UpdateSql => $"""
        UPDATE {Relation.Sql} t SET {Target!.SetSql}
        FROM unnest($1::text[], $2::float8[], $3::float8[]) geocode_new (geocode_key, {Target.NewLat}, {Target.NewLon})
        WHERE {Condition} AND {Key.Is("geocode_key")} AND {Key.Between("$4", "$5")}
        RETURNING {Key.Text}, {Target.ReadSql}
        """;

    private string Condition => Options.Where is null ? "true" : Enclose(Options.Where);

    private string Select =>
        $"""
        SELECT {Key.Text} AS row_key, {string.Join(", ", Options.AddressParts().Select(AddressPart))},
            {Target?.ReadSql ?? "NULL::float8, NULL::float8"}, nullif(left({Label}, {LongestLabel}), '') {From}
        """;

    private string Label => Options.Expressions.TryGetValue(nameof(Options.Label), out var sql)
        ? $"{Enclose(sql)}::text"
        : $"concat_ws(', ', {string.Join(", ", Options.Label.Select(name => $"nullif(t.{Relation.Quote(name)}::text, '')")
            .DefaultIfEmpty("NULL::text"))})";

    /// <summary>The line break ends a comment.</summary>
    public static string Enclose(string sql) => $"({sql}\n)";

    /// <summary>The rows after one key up to another, each with its stored result if it has one.</summary>
    public Task<List<(SourceRow Row, RowResult? Stored)>> ReadAsync(
        NpgsqlConnection connection, string? afterKey, string lastKey, CancellationToken cancellation) =>
        WithResultsAsync(connection, Key.Between("$2", "$3"), [afterKey, lastKey], cancellation);

    /// <summary>The same where no row has a result yet.</summary>
    public Task<List<(SourceRow Row, RowResult? Stored)>> ReadNewAsync(
        NpgsqlConnection connection, string? afterKey, string lastKey, CancellationToken cancellation) =>
        connection.QueryAsync<(SourceRow, RowResult?)>(
            $"{Select} AND {Key.Between("$1", "$2")}", [afterKey, lastKey], row => (SourceRow.Read(row), null), cancellation);

    /// <summary>The rows with these keys, each with its stored result if it has one.</summary>
    public Task<List<(SourceRow Row, RowResult? Stored)>> ReadAsync(
        NpgsqlConnection connection, IEnumerable<string> keys, CancellationToken cancellation) =>
        WithResultsAsync(connection, Key.AnyOf("$2"), [keys.Where(Key.CanBe).ToArray()], cancellation);

    /// <summary>The last key of the chunk that begins after a key; null if no row follows it.</summary>
    public Task<string?> ChunkEndAsync(NpgsqlConnection connection, string? afterKey, CancellationToken cancellation) =>
        connection.ScalarAsync<string>(
            $"""
            SELECT {Key.Text} AS geocode_key FROM (
                SELECT {Key.List} {From} AND ({Key.List}) IS NOT NULL AND {Key.After("$1")} ORDER BY {Key.List} LIMIT $2) t
            ORDER BY {string.Join(", ", Key.Columns.Select(column => $"t.{column.Sql} DESC"))} LIMIT 1
            """,
            [afterKey, Options.ChunkSize],
            cancellation);

    /// <summary>Those of the keys that the source has.</summary>
    public async Task<HashSet<string>> ExistingAsync(
        NpgsqlConnection connection, IEnumerable<string> keys, CancellationToken cancellation) =>
    [
        .. await connection.QueryAsync(
            $"SELECT {Key.Text} {From} AND {Key.AnyOf("$1")}",
            [keys.Where(Key.CanBe).ToArray()],
            row => row.GetString(0),
            cancellation),
    ];

    public UserErrorException KeyIsNotUnique() => Options.Fault(
        nameof(Options.Key),
        $"names {string.Join(", ", Options.Key)}, which is not unique in {Options.Table}. Name a unique key.");

    /// <summary>OFFSET keeps the lookup one index probe a row. With stale statistics, a join would scan all results.</summary>
    private Task<List<(SourceRow, RowResult?)>> WithResultsAsync(
        NpgsqlConnection connection, string condition, object?[] arguments, CancellationToken cancellation) =>
        connection.QueryAsync(
            $"""
            SELECT s.*, r.* FROM ({Select} AND {condition}) s
            LEFT JOIN LATERAL (
                SELECT {RowResult.Columns} FROM geocode.validation_results
                WHERE source = $1 AND row_key = s.row_key COLLATE "C" OFFSET 0) r ON true
            """,
            [Options.Name, .. arguments],
            row => (SourceRow.Read(row), row.IsDBNull(SourceRow.ColumnCount) ? null : RowResult.Read(row, SourceRow.ColumnCount)),
            cancellation);

    /// <summary>
    /// House 4 in a numeric(6,2) is not "4.00". One character past the limit is enough for the verdict, and so no value can
    /// flood the memory.
    /// </summary>
    private string AddressPart((string Setting, string? Column) part)
    {
        var value = Options.Expressions.TryGetValue(part.Setting, out var sql) ? Enclose(sql)
            : part.Column is null ? "NULL"
            : Relation.Columns[part.Column] is { Type: "numeric" } number ? $"trim_scale(t.{number.Sql})"
            : $"t.{Relation.Quote(part.Column)}";
        return $"left({value}::text, {AddressLimits.FieldLength + 1})";
    }
}
