using DbUp;
using DbUp.Engine;
using DbUp.Postgresql;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Applies the scripts of <c>db/</c> that a database lacks, all in one transaction.</summary>
internal static class Migrator
{
    private const string ResourcePrefix = "db/";

    /// <summary>"geocode" in ASCII: the advisory lock that lets one process migrate at a time.</summary>
    private const long LockKey = 0x67656F636F6465;

    public static IReadOnlyList<SqlScript> Scripts { get; } =
    [
        .. typeof(Migrator).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => SqlScript.FromStream(
                name[ResourcePrefix.Length..], typeof(Migrator).Assembly.GetManifestResourceStream(name)!)),
    ];

    /// <summary>Returns the names of the scripts that this call applied.</summary>
    public static Task<IReadOnlyList<string>> MigrateAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
        MigrateAsync(database, Scripts, cancellation);

    public static async Task<IReadOnlyList<string>> MigrateAsync(
        NpgsqlDataSource database, IEnumerable<SqlScript> scripts, CancellationToken cancellation)
    {
        // A lock that ends with a transaction, because behind PgBouncer one that ends with the session would never end.
        await using var guard = await database.OpenConnectionAsync(cancellation);
        await using var transaction = await guard.BeginTransactionAsync(cancellation);
        var lockSql = $"{Timeouts.LiftSql(guard)} SELECT pg_advisory_xact_lock({LockKey})";
        await using (var takeLock = new NpgsqlCommand(lockSql, guard) { CommandTimeout = 0 })
        {
            await takeLock.ExecuteNonQueryAsync(cancellation);
        }

        var state = await Schema.CheckAsync(database, cancellation);
        if (state == SchemaState.Newer)
        {
            throw new UserErrorException(Schema.Explain(state));
        }

        await CreateSchemaAsync(database, cancellation);
        var result = DeployChanges.To.PostgresqlDatabase(new PostgresqlConnectionManager(database))
            .JournalTo((connections, log) => new Journal(connections, log))
            .WithScripts(scripts)
            .WithPreprocessor(new Prologue(Timeouts.LiftSql(guard)))
            .WithVariablesDisabled()
            .WithTransaction()
            .WithExecutionTimeout(TimeSpan.Zero)
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        return result.Successful
            ? [.. result.Scripts.Select(script => script.Name)]
            : throw new UserErrorException($"Nothing was migrated. {DatabaseErrors.Explain(result.Error)}", result.Error);
    }

    /// <summary>IF NOT EXISTS would demand the right to create schemas even where an administrator has made this one.</summary>
    private static async Task CreateSchemaAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        await using var create = database.CreateCommand(
            "DO $$ BEGIN IF to_regnamespace('geocode') IS NULL THEN CREATE SCHEMA geocode; END IF; END $$");
        await create.ExecuteNonQueryAsync(cancellation);
    }

    private sealed class Prologue(string sql) : IScriptPreprocessor
    {
        public string Process(string contents) => $"{sql}\n{contents}";
    }
}
