using System.Data;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>
/// One step of a validation, rolled back unless committed. It leaves nothing in the session, so PgBouncer may pool it.
/// </summary>
internal sealed class ShortTransaction(NpgsqlConnection connection, NpgsqlTransaction transaction) : IAsyncDisposable
{
    // The idle timeout frees the claims of a worker that hangs. The rest keeps the planner on the indexes for a few
    // thousand neighbouring keys, and from compiling a query that takes less time to run.
    private const string Limits = """
        SET LOCAL idle_in_transaction_session_timeout = '60s';
        SET LOCAL lock_timeout = '10s';
        SET LOCAL random_page_cost = 1;
        SET LOCAL max_parallel_workers_per_gather = 0;
        SET LOCAL jit = off
        """;

    public NpgsqlConnection Connection => connection;

    public NpgsqlTransaction Transaction => transaction;

    public static async Task<ShortTransaction> BeginAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        var connection = await database.OpenConnectionAsync(cancellation);
        try
        {
            // Whatever the server's default: each statement must see what was committed before it got its locks.
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
            await connection.ExecuteAsync(Limits, [], cancellation);
            return new(connection, transaction);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public Task CommitAsync(CancellationToken cancellation) => transaction.CommitAsync(cancellation);

    /// <summary>Closing the connection rolls back what is left open.</summary>
    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
