using System.Data;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary>Begins a transaction that holds a lock on the reference tables, however long that takes.</summary>
internal static class ReferenceLock
{
    /// <summary>
    /// Waits in short turns. So a server that hangs is still noticed by the command timeout, and a waiting import does not
    /// keep everybody else queued behind it.
    /// </summary>
    public static async Task<NpgsqlTransaction> BeginAsync(
        NpgsqlConnection connection,
        IsolationLevel isolation,
        IEnumerable<string> tables,
        string mode,
        CancellationToken cancellation)
    {
        var names = string.Join(", ", tables);
        while (true)
        {
            var transaction = await connection.BeginTransactionAsync(isolation, cancellation);
            try
            {
                var limits = $"{Timeouts.LiftSql(connection)} SET LOCAL lock_timeout = '900ms'";
                await connection.ExecuteAsync(limits, [], cancellation);
                if (names.Length > 0)
                {
                    await connection.ExecuteAsync($"LOCK TABLE {names} IN {mode} MODE", [], cancellation);
                }

                await connection.ExecuteAsync("SET LOCAL lock_timeout = 0", [], cancellation);
                return transaction;
            }
            catch (PostgresException error)
                when (error.SqlState is PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected)
            {
                await transaction.DisposeAsync();
            }
        }
    }
}
