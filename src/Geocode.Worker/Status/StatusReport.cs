using Geocode.Worker.Database;
using Geocode.Worker.Messaging.Broker;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Status;

/// <summary>What <c>geocode status</c> shows. Without the broker there are no queues, and the last field says why.</summary>
internal sealed record StatusReport(
    ReferenceStatus Reference, List<WorkerRow> Workers, List<RunStatus> Runs, List<QueueState> Queues, string? BrokerProblem)
{
    private const string RunsSql = """
        SELECT source, id, state, dry_run, requested_at, rows_read,
               CASE WHEN state IN ('waiting', 'checking', 'failed') THEN greatest(rows_read, rows_expected) ELSE rows_read END,
               matched, rows_written, reason, rows_locked + rows_edited + rows_refused, started_by, undoes,
               rows_decided
        FROM (
            SELECT *, row_number() OVER (
                PARTITION BY source, started_by = 'watch', keyed AND state = 'stopped' ORDER BY id DESC) AS age
            FROM geocode.validation_runs) runs
        WHERE age <= CASE started_by WHEN 'watch' THEN 1 ELSE 3 END OR finished_at IS NULL ORDER BY source, id
        """;

    public static async Task<StatusReport> ReadAsync(IConfiguration settings, List<string> names, CancellationToken cancellation)
    {
        await using var database = Postgres.CreateDataSource(settings);
        await Schema.RequireCurrentAsync(database, cancellation);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var (queues, brokerProblem) = await ReadQueuesAsync(settings, names, cancellation);
        return new(
            await ReadReferenceAsync(connection, await ReferenceTables.FindAsync(database, settings, cancellation), cancellation),
            await WorkerTable.ListAsync(database, cancellation),
            await connection.QueryAsync(RunsSql, [], ReadRun, cancellation),
            queues,
            brokerProblem);
    }

    private static RunStatus ReadRun(NpgsqlDataReader row) => new(
        row.GetString(0), row.GetInt64(1), row.GetString(2), row.GetBoolean(3), row.GetDateTime(4),
        row.GetInt64(5), row.GetInt64(6), row.GetInt64(7), row.GetInt64(8), row.GetOrDefault<string>(9),
        row.GetInt64(10), row.GetString(11), row.GetOrDefault<long?>(12), row.GetInt64(13));

    private static async Task<ReferenceStatus> ReadReferenceAsync(
        NpgsqlConnection connection, ReferenceTables tables, CancellationToken cancellation)
    {
        var changedAt = await connection.ScalarAsync<DateTime>(
            "SELECT changed_at FROM geocode.reference_version", [], cancellation);
        var version = await ReferenceVersion.ReadAsync(connection, cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        try
        {
            await connection.ExecuteAsync("SET LOCAL lock_timeout = '500ms'", [], cancellation);
            var (towns, streets) = (await CountAsync(tables.Towns), await CountAsync(tables.Streets));
            return new(version, changedAt, towns, streets, await CountAsync(tables.Addresses));
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            return new(version, changedAt, null, null, null);
        }

        async Task<long> CountAsync(ReferenceTables.Table? table) =>
            table is null
                ? 0
                : await connection.ScalarAsync<long>($"SELECT count(*) FROM {table.Relation.Sql}", [], cancellation);
    }

    private static async Task<(List<QueueState>, string?)> ReadQueuesAsync(
        IConfiguration settings, List<string> names, CancellationToken cancellation)
    {
        try
        {
            await using var broker = await BrokerAddress.From(settings).ConnectAsync("geocode status", cancellation);
            return (await QueueState.ListAsync(broker, names, cancellation), null);
        }
        catch (Exception error) when (error is UserErrorException || BrokerErrors.IsBrokerError(error))
        {
            cancellation.ThrowIfCancellationRequested();
            return ([], BrokerErrors.Explain(error));
        }
    }
}

/// <summary>The reference tables. The counts are null while an import has them locked.</summary>
internal sealed record ReferenceStatus(long Version, DateTime ChangedAt, long? Towns, long? Streets, long? Houses);

/// <summary>A validation run that is under way, one of the last three of its source, or the last of its watch.</summary>
internal sealed record RunStatus(
    string Source,
    long Id,
    string State,
    bool DryRun,
    DateTime RequestedAt,
    long RowsRead,
    long RowsExpected,
    long Matched,
    long RowsWritten,
    string? Reason,
    long RowsUnwritten,
    string StartedBy,
    long? Undoes,
    long RowsDecided);
