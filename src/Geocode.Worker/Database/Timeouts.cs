using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>The limits that an administrator may have set on a server or a role.</summary>
internal static class Timeouts
{
    private const int FirstVersionWithTransactionTimeout = 17;

    /// <summary>
    /// Statements that let the open transaction take as long as its data demands. They take no snapshot, so locks may follow.
    /// </summary>
    public static string LiftSql(NpgsqlConnection connection) =>
        "SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0;"
        + (connection.PostgreSqlVersion.Major >= FirstVersionWithTransactionTimeout ? " SET LOCAL transaction_timeout = 0;" : "");
}
