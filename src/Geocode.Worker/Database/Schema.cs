using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Compares the migrations that a database has had with those in this executable.</summary>
internal static class Schema
{
    /// <summary>Later migrations that are all additive leave the schema current.</summary>
    public static async Task<SchemaState> CheckAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        if (!await connection.ScalarAsync<bool>("SELECT to_regclass('geocode.migrations') IS NOT NULL", [], cancellation))
        {
            return SchemaState.Missing;
        }

        var applied = await connection.QueryAsync(
            Journal.ReadSql, [], row => (Name: row.GetString(0), IsAdditive: row.GetBoolean(1)), cancellation);
        var known = Migrator.Scripts.Select(script => script.Name).ToHashSet(StringComparer.Ordinal);
        return applied is [] ? SchemaState.Missing
            : applied.Exists(script => !script.IsAdditive && !known.Contains(script.Name)) ? SchemaState.Newer
            : known.IsSubsetOf(applied.Select(script => script.Name)) ? SchemaState.Current
            : SchemaState.Older;
    }

    /// <exception cref="UserErrorException">The schema is not the current one.</exception>
    public static async Task RequireCurrentAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        var state = await CheckAsync(database, cancellation);
        if (state != SchemaState.Current)
        {
            throw new UserErrorException(Explain(state));
        }
    }

    public static string Explain(SchemaState state) => state switch
    {
        SchemaState.Missing => "The database has no geocode schema. Run `geocode migrate`.",
        SchemaState.Older => "The geocode schema is older than this version of geocode. Run `geocode migrate`.",
        SchemaState.Newer => "The geocode schema is newer than this version of geocode knows. Upgrade geocode.",
        _ => "The geocode schema is up to date.",
    };
}
