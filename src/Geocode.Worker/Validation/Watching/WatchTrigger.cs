using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Writing;
using Npgsql;

namespace Geocode.Worker.Validation.Watching;

/// <summary>The SQL of the trigger that notes the keys of a source's changed rows in <c>geocode.validation_pending</c>.</summary>
/// <remarks>
/// It must never get in the application's way. So it names columns only inside its function, where they do not block a
/// migration; it turns every error into a warning; and it does not NOTIFY, which would forbid two-phase commits and make
/// commits queue up.
/// </remarks>
internal static partial class WatchTrigger
{
    public static string FunctionName(SourceOptions source) => $"geocode.{Relation.Quote($"watch_{source.Name}")}";

    /// <summary>Takes the trigger with it, whichever table that is on by now.</summary>
    public static string RemoveSql(SourceOptions source) => $"DROP FUNCTION IF EXISTS {FunctionName(source)}() CASCADE;";

    public static async Task<string> InstallSqlAsync(
        NpgsqlDataSource database, SourceOptions source, CancellationToken cancellation)
    {
        var table = await SourceCheck.FindAsync(database, source, cancellation);
        if (!table.IsTable)
        {
            throw source.Fault(
                nameof(source.Table),
                $"names {source.Table}, which is no table and cannot be watched. Name the table, with Expressions and Where.");
        }

        var (key, columns) = (SourceCheck.CheckColumns(source, table), Watched(source, table));
        string Values(string row) => $"ROW({string.Join(", ", columns.Select(column => $"{row}.{column.Sql}"))})::text";
        string Note(string row) =>
            $"INSERT INTO geocode.validation_pending (source, row_key) VALUES ({Literal(source.Name)}, {key.TextOf(row)});";

        var body = $"""
            BEGIN
                IF TG_OP = 'UPDATE' AND {Values("NEW")}
                    = {Values("OLD")} THEN
                    RETURN NULL;
                END IF;
                IF ({key.TextOf("NEW")}) IS NOT NULL AND TG_OP <> 'DELETE' THEN
                    {Note("NEW")}
                END IF;
                IF TG_OP = 'DELETE' OR (TG_OP = 'UPDATE' AND {key.TextOf("OLD")} <> {key.TextOf("NEW")}) THEN
                    {Note("OLD")}
                END IF;
                RETURN NULL;
            EXCEPTION WHEN OTHERS THEN
                RAISE WARNING 'geocode could not note a changed row of %: %', TG_TABLE_NAME, SQLERRM;
                RETURN NULL;
            END
            """;
        var quote = Enumerable.Range(0, int.MaxValue).Select(length => $"${new string('_', length)}$")
            .First(tag => !body.Contains(tag, StringComparison.Ordinal));
        return $"""
            {RemoveSql(source)}

            CREATE FUNCTION {FunctionName(source)}() RETURNS trigger
            LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET lock_timeout = '100ms' AS {quote}
            {body}
            {quote};

            REVOKE EXECUTE ON FUNCTION {FunctionName(source)}() FROM PUBLIC;

            CREATE TRIGGER {Relation.Quote($"geocode_watch_{source.Name}")} AFTER INSERT OR UPDATE OR DELETE ON {table.Sql}
            FOR EACH ROW WHEN (current_setting('{TableWriter.WritingSetting}', true) IS DISTINCT FROM 'on')
            EXECUTE FUNCTION {FunctionName(source)}();
            """;
    }

    /// <summary>The named columns, and those that the source's SQL may read. One too many costs a look at a row.</summary>
    private static List<Column> Watched(SourceOptions source, Relation table)
    {
        var sql = string.Join('\n', source.Sql().Select(setting => setting.Sql));
        var named = source.NamedColumns().Select(pair => pair.Column).ToHashSet();
        return
        [
            .. table.Columns.Values.Where(column => named.Contains(column.Name) || WholeRow().IsMatch(sql)
                || Regex.IsMatch(sql, $@"(?<!\w){Regex.Escape(column.Sql[1..^1])}(?!\w)", RegexOptions.IgnoreCase)),
        ];
    }

    /// <summary>Means the same whatever <c>standard_conforming_strings</c> is in the application's session.</summary>
    private static string Literal(string text) =>
        $"E'{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", "''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\bt\b(?!\s*\.\s*[\w""])", RegexOptions.IgnoreCase)]
    private static partial Regex WholeRow();
}
