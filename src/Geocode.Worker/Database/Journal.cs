using System.Data;
using DbUp.Engine;
using DbUp.Engine.Output;
using DbUp.Engine.Transactions;
using DbUp.Postgresql;

namespace Geocode.Worker.Database;

/// <summary>
/// The table <c>geocode.migrations</c>. Beside each script it notes what the script's first line says of older workers, who
/// cannot read a script that came after them.
/// </summary>
internal sealed class Journal(Func<IConnectionManager> connections, Func<IUpgradeLog> log)
    : PostgresqlTableJournal(connections, log, "geocode", "migrations")
{
    public const string CarryOn = "-- Older workers: carry on";
    public const string Stop = "-- Older workers: stop";

    /// <summary>Going through JSON also reads a table from before the column.</summary>
    public const string ReadSql =
        "SELECT scriptname::text, coalesce((to_jsonb(m) ->> 'additive')::boolean, false) FROM geocode.migrations m";

    /// <summary>ADD COLUMN IF NOT EXISTS would lock out the running workers' checks until the migration has ended.</summary>
    private const string AddColumnSql = """
        DO $$ BEGIN
            IF NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = 'geocode.migrations'::regclass AND attname = 'additive') THEN
                ALTER TABLE geocode.migrations ADD COLUMN additive boolean NOT NULL DEFAULT false;
            END IF;
        END $$
        """;

    private const string MarkLastSql = """
        UPDATE geocode.migrations SET additive = true
        WHERE schemaversionsid = (SELECT max(schemaversionsid) FROM geocode.migrations)
        """;

    public static string FirstLineOf(SqlScript script) => script.Contents.Split('\n', 2)[0].TrimEnd();

    public override void StoreExecutedScript(SqlScript script, Func<IDbCommand> dbCommandFactory)
    {
        base.StoreExecutedScript(script, dbCommandFactory);
        using var command = dbCommandFactory();
        command.CommandText = FirstLineOf(script) == CarryOn ? $"{AddColumnSql}; {MarkLastSql}" : AddColumnSql;
        command.ExecuteNonQuery();
    }
}
