using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Reindexing;
using Npgsql;

namespace Geocode.Worker.Status;

/// <summary>The table <c>geocode.workers</c>. All its times are the database's, so the workers' clocks do not matter.</summary>
internal static class WorkerTable
{
    private const string SignInSql = """
        WITH forgotten AS (DELETE FROM geocode.workers WHERE seen_at < now() - interval '1 hour' AND name <> $1)
        INSERT INTO geocode.workers (name, program_version, ready, problem, reference_version, index_built_at, index_bytes)
        VALUES ($1, $2, $3, $4::text, $5::bigint, now() - $6::interval, $7::bigint)
        ON CONFLICT (name) DO UPDATE SET
            seen_at = now(), ready = excluded.ready, problem = excluded.problem, reference_version = excluded.reference_version,
            index_built_at = excluded.index_built_at, index_bytes = excluded.index_bytes
        """;

    private const string ListSql = """
        SELECT name, program_version,
            CASE WHEN seen_at < now() - interval '15 seconds' THEN 'silent'
                 WHEN NOT ready THEN 'unready' WHEN problem IS NOT NULL THEN 'degraded' ELSE 'ready' END,
            problem, reference_version, index_built_at, index_bytes, started_at, seen_at
        FROM geocode.workers ORDER BY started_at, name
        """;

    public static async Task SignInAsync(
        NpgsqlDataSource database, WorkerIdentity worker, WorkerHealth health, ServedIndex? index, CancellationToken cancellation)
    {
        object?[] values =
        [
            worker.Name, WorkerIdentity.ProgramVersion, health.IsReady, health.FirstProblem,
            index?.ReferenceVersion, index?.Age(), index?.Geocoder.Statistics.Bytes,
        ];
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await connection.ExecuteAsync(SignInSql, values, cancellation);
    }

    public static async Task SignOutAsync(NpgsqlDataSource database, WorkerIdentity worker, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await connection.ExecuteAsync("DELETE FROM geocode.workers WHERE name = $1", [worker.Name], cancellation);
    }

    public static async Task<List<WorkerRow>> ListAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await connection.QueryAsync(ListSql, [], Read, cancellation);
    }

    private static WorkerRow Read(NpgsqlDataReader row) => new(
        row.GetString(0), row.GetString(1), row.GetString(2), row.GetOrDefault<string>(3), row.GetOrDefault<long?>(4),
        row.GetOrDefault<DateTime?>(5), row.GetOrDefault<long?>(6), row.GetDateTime(7), row.GetDateTime(8));
}

/// <summary>
/// What a worker last said of itself. The state is <c>ready</c>, <c>degraded</c>, <c>unready</c> or <c>silent</c>.
/// </summary>
internal sealed record WorkerRow(
    string Name,
    string ProgramVersion,
    string State,
    string? Problem,
    long? ReferenceVersion,
    DateTime? IndexBuiltAt,
    long? IndexBytes,
    DateTime StartedAt,
    DateTime SeenAt);
