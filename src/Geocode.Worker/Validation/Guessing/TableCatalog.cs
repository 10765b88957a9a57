using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>What the catalog and the first rows tell of a user's table.</summary>
internal sealed partial class TableCatalog(
    NpgsqlDataSource database, IReadOnlySet<string> keywords, CancellationToken cancellation)
{
    private const int SampleRows = 200;

    private const string ForeignKeysSql = """
        SELECT own.attname::text, n.nspname || '.' || other.relname, theirs.attname::text
        FROM pg_constraint k
        JOIN pg_attribute own ON (own.attrelid, own.attnum) = (k.conrelid, k.conkey[1])
        JOIN pg_attribute theirs ON (theirs.attrelid, theirs.attnum) = (k.confrelid, k.confkey[1])
        JOIN pg_class other ON other.oid = k.confrelid AND NOT other.relispartition
        JOIN pg_namespace n ON n.oid = other.relnamespace
        WHERE k.conrelid = $1 AND k.contype = 'f' AND cardinality(k.conkey) = 1 ORDER BY own.attnum
        """;

    private const string UniqueKeysSql = """
        SELECT array_agg(attname::text ORDER BY position)
        FROM pg_index i, unnest(i.indkey::int2[]) WITH ORDINALITY part (number, position), pg_attribute a
        WHERE indrelid = $1 AND indisunique AND indpred IS NULL AND indexprs IS NULL AND position <= indnkeyatts
          AND (a.attrelid, a.attnum) = (indrelid, number)
        GROUP BY indexrelid, indisprimary HAVING bool_and(attnotnull) ORDER BY indisprimary DESC, count(*), indexrelid
        """;

    /// <summary>False once the role was refused a look at the rows.</summary>
    public bool MayRead { get; private set; } = true;

    public static async Task<TableCatalog> OpenAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var keywords = await connection.QueryAsync(
            "SELECT word FROM pg_get_keywords() WHERE catcode <> 'U'", [], row => row.GetString(0), cancellation);
        return new(database, keywords.ToHashSet(), cancellation);
    }

    public static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>Quoted only where it must be, since a person will read it inside JSON.</summary>
    public string Name(string identifier) =>
        PlainName().IsMatch(identifier) && !keywords.Contains(identifier) ? identifier : Relation.Quote(identifier);

    public string Name(Relation table) => string.Join('.', Parts(table).Select(Name));

    public static string[] Parts(Relation table) =>
        [.. QuotedName().Matches(table.Sql).Select(part => part.Groups[1].Value.Replace("\"\"", "\"", StringComparison.Ordinal))];

    public Task<Relation?> FindAsync(string name) => Relation.FindAsync(database, name, cancellation);

    public Task<List<(string Column, string Table, string Key)>> ForeignKeysAsync(Relation table) =>
        QueryAsync(ForeignKeysSql, (long)table.Oid, row => (row.GetString(0), row.GetString(1), row.GetString(2)));

    /// <summary>The primary key first.</summary>
    public Task<List<string[]>> UniqueKeysAsync(Relation table) =>
        QueryAsync(UniqueKeysSql, (long)table.Oid, row => row.GetFieldValue<string[]>(0));

    public Task<List<string>> GeneratedAsync(Relation table) => QueryAsync(
        "SELECT attname::text FROM pg_attribute WHERE attrelid = $1 AND attgenerated <> ''",
        (long)table.Oid,
        row => row.GetString(0));

    /// <summary>The paths to the texts and numbers in a JSON column, up to two deep.</summary>
    public Task<List<string[]>> MembersAsync(Relation table, Column column) => LookAsync(
        $$"""
        SELECT DISTINCT array_remove(ARRAY[top.key, inner_member.key], NULL)
        FROM (SELECT t.{{column.Sql}}::jsonb AS json FROM {{table.Sql}} t WHERE t.{{column.Sql}} IS NOT NULL LIMIT $1) sample,
             jsonb_each(CASE jsonb_typeof(json) WHEN 'object' THEN json ELSE '{}' END) top
        LEFT JOIN jsonb_each(CASE jsonb_typeof(top.value) WHEN 'object' THEN top.value ELSE '{}' END) inner_member ON true
        WHERE jsonb_typeof(coalesce(inner_member.value, top.value)) IN ('string', 'number') ORDER BY 1
        """,
        row => row.GetFieldValue<string[]>(0));

    public Task<List<string[]>> SampleAsync(Relation table, List<Offer> offers) => LookAsync(
        $"SELECT ARRAY[{string.Join(", ", offers.Select(offer => $"coalesce(left(({offer.Sql})::text, 200), '')"))}]::text[] "
            + $"FROM {table.Sql} t LIMIT $1",
        row => row.GetFieldValue<string[]>(0));

    [GeneratedRegex(@"\A[a-z_][a-z0-9_]*\z")]
    private static partial Regex PlainName();

    [GeneratedRegex("\"((?:[^\"]|\"\")*)\"")]
    private static partial Regex QuotedName();

    private async Task<List<string[]>> LookAsync(string sql, Func<NpgsqlDataReader, string[]> read)
    {
        try
        {
            return await QueryAsync(sql, SampleRows, read);
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            MayRead = false;
            return [];
        }
    }

    private async Task<List<T>> QueryAsync<T>(string sql, long argument, Func<NpgsqlDataReader, T> read)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await connection.QueryAsync(sql, [argument], read, cancellation);
    }
}
