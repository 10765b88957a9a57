using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>Finds wrong names, types and privileges before a run begins. It changes nothing and fires no trigger.</summary>
internal static partial class SourceCheck
{
    /// <summary>About eleven metres. A coarser column would turn a good position into a wrong one.</summary>
    private const int LeastDecimals = 4;

    private const string MissingGrantSql = """
        SELECT privilege || ' on geocode.validation_' || name
        FROM unnest('{sources,runs,results,chunks,changes,notices}'::text[]) name,
             unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
        WHERE NOT has_table_privilege('geocode.validation_' || name, privilege)
        """;

    // Rows of a child table escape the parent's index, unless the child is a partition.
    private const string TrustedKeySql = """
        SELECT c.reltuples::int8 FROM pg_class c
        JOIN pg_index i ON i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indnkeyatts = 1 AND i.indpred IS NULL
        JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = i.indkey[0] AND a.attnotnull
        WHERE c.oid = $1 AND a.attname::text = $2 AND (c.relkind = 'p' OR NOT c.relhassubclass)
        """;

    /// <param name="database">Where the table is.</param>
    /// <param name="source">What the settings say of it.</param>
    /// <param name="dryRun">A dry run needs no right to write to the table.</param>
    /// <param name="cancellation">Ends the check.</param>
    /// <exception cref="UserErrorException">Something is wrong; the message names the setting or the grant.</exception>
    public static async Task<SourceTable> DescribeAsync(
        NpgsqlDataSource database, SourceOptions source, bool dryRun, CancellationToken cancellation)
    {
        var relation = await Relation.FindAsync(database, source.Table!, cancellation) ?? throw source.Fault(
            nameof(source.Table),
            $"names {source.Table}, but there is no such table or view. Write it as it is spelled, without quotes.");
        var table = new SourceTable(source, relation, CheckColumns(source, relation));

        await using var connection = await database.OpenConnectionAsync(cancellation);
        if (await connection.ScalarAsync<string>(MissingGrantSql, [], cancellation) is { } grant)
        {
            throw new UserErrorException($"The role lacks {grant}. Give it the grants listed in docs/database.md.");
        }

        string[] noKeys = [];
        double?[] noValues = [];
        await PlanAsync(table.RowsSql, [noKeys], "read", "SELECT on the key, address and coordinate columns");
        if (table.WritesBack && !dryRun)
        {
            var update = $"UPDATE on {source.Lat} and {source.Lon}";
            await PlanAsync(table.UpdateSql, [noKeys, noValues, noValues, null, null], "written to", update);
            await PlanAsync(table.LockSql, [noKeys], "locked row by row", update);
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
                    : "Name the table itself or a simple view of it, or leave out Lat and Lon.";
                throw source.Fault(
                    nameof(source.Table), $"names {source.Table}, which cannot be {verb}: {error.MessageText}. {remedy}");
            }
        }
    }

    /// <summary>
    /// Makes sure that the key is unique and never null, by a scan if no index vouches for it. Returns about how many rows
    /// there are.
    /// </summary>
    public static async Task<long> CheckKeyAsync(NpgsqlDataSource database, SourceTable table, CancellationToken cancellation)
    {
        var source = table.Options;
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var estimate = await connection.ScalarAsync<long?>(TrustedKeySql, [(long)table.Relation.Oid, source.Key], cancellation);
        if (estimate > 0)
        {
            return estimate.Value;
        }

        var faults = estimate is null
            ? $"count(*) - count({table.Key.Sql}), count(*) - count(DISTINCT {table.Key.Sql})"
            : "0::int8, 0::int8";
        var counts = await connection.ScanAsync<long[]>(
            $"SELECT ARRAY[count(*), {faults}] FROM {table.Relation.Sql} t", [], cancellation);
        return counts switch
        {
            [_, > 0, _] => throw source.Fault(
                nameof(source.Key), $"names {source.Key}, which is null in some rows. Name a column that never is."),
            [_, _, > 0] => throw table.KeyIsNotUnique(),
            _ => counts[0],
        };
    }

    private static SourceKey CheckColumns(SourceOptions source, Relation relation)
    {
        Column Find(string setting, string name) => relation.Columns.GetValueOrDefault(name) ?? throw source.Fault(
            setting, $"names {name}, but {source.Table} has no such column. It has {string.Join(", ", relation.Columns.Keys)}.");

        UserErrorException WrongType(string setting, Column column, string wanted) =>
            source.Fault(setting, $"names {column.Name}, whose type is {column.TypeSql}. It must be {wanted}.");

        foreach (var (setting, name) in source.AddressColumns())
        {
            if (name is not null && Find(setting, name) is { Category: not ('S' or 'N' or 'E') } column)
            {
                throw WrongType(setting, column, "text, a number or an enum; a view can convert it");
            }
        }

        (string, string?, int)[] coordinates = [(nameof(source.Lat), source.Lat, 2), (nameof(source.Lon), source.Lon, 3)];
        foreach (var (setting, name, digits) in coordinates)
        {
            var column = name is null ? null : Find(setting, name);
            if (column is not null && !HoldsDegrees(column, digits))
            {
                throw WrongType(
                    setting, column, $"double precision, real, or numeric({digits + LeastDecimals},{LeastDecimals}) or wider");
            }

            if (column is { NotNull: true })
            {
                throw source.Fault(setting, $"names {name}, which is NOT NULL. Allow null, which stands for no position.");
            }
        }

        var key = Find(nameof(source.Key), source.Key!);
        return SourceKey.Of(key) ?? throw WrongType(nameof(source.Key), key, "an integer, uuid or text");
    }

    private static bool HoldsDegrees(Column column, int digits)
    {
        if (NumericLimits().Match(column.TypeSql) is not { Success: true } limits)
        {
            return column.Type is "float8" or "float4" or "numeric";
        }

        var scale = int.Parse(limits.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
        return scale >= LeastDecimals && int.Parse(limits.Groups[1].ValueSpan, CultureInfo.InvariantCulture) - scale >= digits;
    }

    [GeneratedRegex(@"^numeric\((\d+),(-?\d+)\)$")]
    private static partial Regex NumericLimits();
}
