using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Compares the migrations that a database has had with those in this executable.</summary>
internal static class Schema
{
    public static async Task<SchemaState> CheckAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        await using var query = database.CreateCommand(
            "SELECT coalesce(array_agg(scriptname::text), '{}') FROM geocode.migrations");
        await using var exists = database.CreateCommand("SELECT to_regclass('geocode.migrations') IS NOT NULL");
        var applied = await exists.ExecuteScalarAsync(cancellation) is true
            ? (string[])(await query.ExecuteScalarAsync(cancellation))!
            : [];
        var known = Migrator.Scripts.Select(script => script.Name).ToHashSet(StringComparer.Ordinal);
        return applied.Length == 0 ? SchemaState.Missing
            : !known.IsSupersetOf(applied) ? SchemaState.Newer
            : known.SetEquals(applied) ? SchemaState.Current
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
