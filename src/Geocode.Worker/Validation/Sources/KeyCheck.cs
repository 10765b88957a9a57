using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Sources;

/// <summary>Makes sure that a source's key is unique and never null, by a scan if no index vouches for it.</summary>
internal static class KeyCheck
{
    // Rows of a child table escape the parent's index, unless the child is a partition.
    private const string TrustedKeySql = """
        SELECT c.reltuples::int8 FROM pg_class c,
        LATERAL (
            SELECT array_agg(attnum) AS columns FROM pg_attribute
            WHERE attrelid = c.oid AND attname::text = ANY ($2) HAVING bool_and(attnotnull)) key
        JOIN pg_index i ON i.indisunique AND i.indisvalid AND i.indpred IS NULL
            AND (i.indkey::int2[])[0:i.indnkeyatts - 1] <@ key.columns
        WHERE c.oid = $1 AND i.indrelid = c.oid AND (c.relkind = 'p' OR NOT c.relhassubclass)
        """;

    /// <summary>Returns about how many rows there are.</summary>
    public static async Task<long> RunAsync(NpgsqlDataSource database, SourceTable table, CancellationToken cancellation)
    {
        var (source, key) = (table.Options, $"({table.Key.List})");
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var estimate = await connection.ScalarAsync<long?>(
            TrustedKeySql, [(long)table.Relation.Oid, source.Key.ToArray()], cancellation);
        if (estimate > 0 && source.Where is null)
        {
            return estimate.Value;
        }

        var faults = estimate is null
            ? $"count(*) FILTER (WHERE NOT {key} IS NOT NULL), count(*) - count(DISTINCT {key})"
            : "0::int8, 0::int8";
        var counts = await connection.ScanAsync<long[]>(
            $"SELECT ARRAY[count(*), {faults}] {table.From} LIMIT $1", [1], cancellation);
        return counts switch
        {
            [_, > 0, _] => throw source.Fault(
                nameof(source.Key),
                $"names {string.Join(", ", source.Key)}, which is null in some rows. Name a key that never is."),
            [_, _, > 0] => throw table.KeyIsNotUnique(),
            _ => counts[0],
        };
    }
}
