using System.Data;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>
/// The table beneath a view that holds both its key and its coordinates. Locking there leaves alone the rows that the view
/// merely joins, such as a city that thousands of addresses share.
/// </summary>
/// <param name="LockSql">Locks those of the rows $1 that nobody else holds, and returns their keys.</param>
internal sealed record BaseTable(string LockSql)
{
    private const string LockableSql = """
        SELECT attrelid::regclass::text, attname::text FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
        WHERE attrelid = $1 AND attnum = $2 AND relkind IN ('r', 'p') AND NOT row_security_active(c.oid)
          AND has_column_privilege(attrelid, attnum, 'SELECT') AND has_any_column_privilege(attrelid, 'UPDATE')
        """;

    /// <summary>Returns null if there is no such table, or if the role has rights to the view only.</summary>
    public static async Task<BaseTable?> FindAsync(NpgsqlConnection connection, SourceTable view, CancellationToken cancellation)
    {
        var origins = await OriginsAsync(connection, view.Relation, cancellation);
        var tables = view.Key.Columns.Concat(view.Target!.Columns).Select(column => origins.GetValueOrDefault(column.Name).Table);
        if (tables.Distinct().ToList() is not [not 0 and var table])
        {
            return null;
        }

        var (name, key) = ("", new List<Column>());
        foreach (var column in view.Key.Columns)
        {
            var found = await connection.QueryAsync(
                LockableSql, [table, origins[column.Name].Number], row => (row.GetString(0), row.GetString(1)), cancellation);
            if (found is not [var (tableName, columnName)])
            {
                return null;
            }

            name = tableName;
            key.Add(column with { Name = columnName });
        }

        var own = new SourceKey(key);
        return new($"SELECT {own.Text} FROM {name} t WHERE {own.AnyOf("$1")} FOR NO KEY UPDATE SKIP LOCKED");
    }

    /// <summary>The server describes where each column of a query comes from, without running it.</summary>
    private static async Task<Dictionary<string, (long Table, short Number)>> OriginsAsync(
        NpgsqlConnection connection, Relation view, CancellationToken cancellation)
    {
        var definition = await connection.ScalarAsync<string>("SELECT pg_get_viewdef($1::oid)", [(long)view.Oid], cancellation);
        try
        {
            await using var query = connection.Command(definition!, []);
            await using var reader = await query.ExecuteReaderAsync(CommandBehavior.SchemaOnly, cancellation);
            return (await reader.GetColumnSchemaAsync(cancellation)).Cast<Npgsql.Schema.NpgsqlDbColumn>().ToDictionary(
                column => column.ColumnName, column => ((long)column.TableOID, column.ColumnAttributeNumber ?? 0));
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            return [];
        }
    }
}
