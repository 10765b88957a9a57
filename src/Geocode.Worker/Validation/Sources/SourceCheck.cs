using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>Finds wrong names, types and privileges before a run begins. It changes nothing and fires no trigger.</summary>
internal static class SourceCheck
{
    private const string MissingGrantSql = """
        SELECT privilege || ' on geocode.' || name
        FROM (SELECT 'validation_' || unnest('{sources,runs,results,chunks,changes,notices,pending,writes}'::text[])
              UNION ALL SELECT 'decisions') tables (name),
             unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
        WHERE NOT has_table_privilege('geocode.' || name, privilege)
        """;

    /// <param name="database">Where the table is.</param>
    /// <param name="source">What the settings say of it.</param>
    /// <param name="dryRun">A dry run needs no right to write to the table.</param>
    /// <param name="cancellation">Ends the check.</param>
    /// <exception cref="UserErrorException">Something is wrong; the message names the setting or the grant.</exception>
    public static async Task<SourceTable> DescribeAsync(
        NpgsqlDataSource database, SourceOptions source, bool dryRun, CancellationToken cancellation)
    {
        var relation = await FindAsync(database, source, cancellation);
        var key = CheckColumns(source, relation);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        if (await connection.ScalarAsync<string>(MissingGrantSql, [], cancellation) is { } grant)
        {
            throw new UserErrorException($"The role lacks {grant}. Give it the grants listed in docs/database.md.");
        }

        var target = source switch
        {
            { Point: { } point } => await Target.OfPointAsync(
                connection, source, relation, Find(source, relation, nameof(source.Point), point), cancellation),
            { Lat: { } lat, Lon: { } lon } => Target.OfPair(
                source, Find(source, relation, nameof(source.Lat), lat), Find(source, relation, nameof(source.Lon), lon)),
            _ => null,
        };
        var table = new SourceTable(source, relation, key, target);
        await CheckExpressionsAsync(connection, table, cancellation);

        string[] noKeys = [];
        double?[] noValues = [];
        await PlanAsync(table.RowsSql, [noKeys], "read", "SELECT on the key, address, label and coordinate columns");
        if (target is not null && !dryRun)
        {
            var update = $"UPDATE on {string.Join(" and ", target.Columns.Select(column => column.Name))}";
            await PlanAsync(table.UpdateSql, [noKeys, noValues, noValues, null, null], "written to", update);
            table = table with { Base = relation.IsView ? await BaseTable.FindAsync(connection, table, cancellation) : null };
            await PlanAsync(table.Base?.LockSql ?? table.LockSql, [noKeys], "locked row by row", update);
        }

        return table;

        async Task PlanAsync(string sql, object?[] arguments, string verb, string privilege)
        {
            try
            {
                await connection.ExecuteAsync($"EXPLAIN {sql}", arguments, cancellation);
            }
            catch (PostgresException error) when (!DatabaseErrors.IsTransient(error))
            {
                var remedy = error.SqlState == PostgresErrorCodes.InsufficientPrivilege
                    ? $"Grant the role USAGE on the schema and {privilege}."
                    : "Name the table itself, with Expressions and Where in place of a view, or leave out the coordinates.";
                throw source.Fault(
                    nameof(source.Table), $"names {source.Table}, which cannot be {verb}: {error.MessageText}. {remedy}");
            }
        }
    }

    public static async Task<Relation> FindAsync(
        NpgsqlDataSource database, SourceOptions source, CancellationToken cancellation) =>
        await Relation.FindAsync(database, source.Table!, cancellation) ?? throw source.Fault(
            nameof(source.Table),
            $"names {source.Table}, but there is no such table or view. Write it as it is spelled, without quotes.");

    /// <summary>Makes sure by the catalog alone that the named columns exist and can be read as what they stand for.</summary>
    public static SourceKey CheckColumns(SourceOptions source, Relation relation)
    {
        var named = source.NamedColumns()
            .ToLookup(pair => pair.Setting, pair => Find(source, relation, pair.Setting, pair.Column));
        foreach (var (setting, _) in source.AddressParts())
        {
            if (named[setting].FirstOrDefault(column => !HoldsWords(column)) is { } column)
            {
                throw source.WrongType(setting, column, $"text, a number or an enum; Expressions:{setting} can convert it");
            }
        }

        return named[nameof(source.Key)].FirstOrDefault(column => SourceKey.CastType(column) is null) is { } wrong
            ? throw source.WrongType(nameof(source.Key), wrong, "an integer, uuid or text")
            : new([.. named[nameof(source.Key)]]);
    }

    public static bool HoldsWords(Column column) => column.Category is 'S' or 'N' or 'E';

    private static Column Find(SourceOptions source, Relation relation, string setting, string name) =>
        relation.Columns.GetValueOrDefault(name) ?? throw source.Fault(
            setting, $"names {name}, but {source.Table} has no such column. It has {string.Join(", ", relation.Columns.Keys)}.");

    /// <summary>Each is tried alone and on no row, so that the error names its setting and quotes no customer.</summary>
    private static async Task CheckExpressionsAsync(
        NpgsqlConnection connection, SourceTable table, CancellationToken cancellation)
    {
        var source = table.Options;
        foreach (var (setting, sql) in source.Sql())
        {
            string? type;
            try
            {
                type = await connection.ScalarAsync<string>(
                    $"SELECT pg_typeof((SELECT {SourceTable.Enclose(sql)} FROM {table.Relation.Sql} t LIMIT $1))::text",
                    [0],
                    cancellation);
            }
            catch (PostgresException error) when (!DatabaseErrors.IsTransient(error))
            {
                var remedy = error.SqlState == PostgresErrorCodes.InsufficientPrivilege
                    ? "Grant the role SELECT on what it reads."
                    : "Write one SQL expression, in which the row is called t.";
                throw source.Fault(setting, $"cannot be used: {error.MessageText}. {remedy}");
            }

            if (setting == nameof(source.Where) ? type != "boolean" : type is "json" or "jsonb")
            {
                var remedy = setting == nameof(source.Where) ? "Write a condition." : "Take the text out with ->>.";
                throw source.Fault(setting, $"gives a value of the type {type}. {remedy}");
            }
        }
    }
}
