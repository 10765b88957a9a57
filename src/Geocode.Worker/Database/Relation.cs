using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>A table or view that a setting names, as the catalog describes it.</summary>
/// <param name="Oid">Its id in the catalog.</param>
/// <param name="Sql">Its name with its schema, quoted.</param>
/// <param name="Kind">The catalog's <c>relkind</c>.</param>
/// <param name="Columns">Its columns by their exact names.</param>
internal sealed record Relation(uint Oid, string Sql, char Kind, IReadOnlyDictionary<string, Column> Columns)
{
    // A name is "table" or "schema.table". Comparing whole texts spares a rule for names that have a dot in them.
    private const string FindSql = """
        SELECT c.oid, n.nspname::text, c.relname::text, c.relkind
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')
          AND (n.nspname || '.' || c.relname = $1 OR (c.relname::text = $1 AND pg_table_is_visible(c.oid)))
        ORDER BY c.relname::text = $1, c.oid
        LIMIT 1
        """;

    private const string ColumnsSql = """
        WITH RECURSIVE typed AS (
            SELECT attname, attnum, atttypid AS type, atttypmod AS modifier, attnotnull AS not_null
            FROM pg_attribute WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped
            UNION ALL
            SELECT attname, attnum, typbasetype, typtypmod, not_null OR typnotnull
            FROM typed JOIN pg_type t ON t.oid = type WHERE typtype = 'd')
        SELECT attname::text, typname::text, format_type(type, modifier), typcategory, not_null
        FROM typed JOIN pg_type t ON t.oid = type WHERE typtype <> 'd' ORDER BY attnum
        """;

    public bool IsTable => Kind is 'r' or 'p';

    public bool IsView => Kind is 'v';

    public static string Quote(string identifier) => $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Looks a name up as it is spelled. Returns null if there is no such table or view.</summary>
    public static async Task<Relation?> FindAsync(NpgsqlDataSource database, string name, CancellationToken cancellation)
    {
        if (name.Contains('\0', StringComparison.Ordinal))
        {
            return null;
        }

        await using var connection = await database.OpenConnectionAsync(cancellation);
        var found = await connection.QueryAsync(
            FindSql,
            [name],
            row => (
                Oid: row.GetFieldValue<uint>(0),
                Sql: $"{Quote(row.GetString(1))}.{Quote(row.GetString(2))}",
                Kind: row.GetChar(3)),
            cancellation);
        if (found is not [var (oid, sql, kind)])
        {
            return null;
        }

        var columns = await connection.QueryAsync(
            ColumnsSql,
            [(long)oid],
            row => new Column(row.GetString(0), row.GetString(1), row.GetString(2), row.GetChar(3), row.GetBoolean(4)),
            cancellation);
        return new(oid, sql, kind, columns.ToDictionary(column => column.Name, StringComparer.Ordinal));
    }
}
