using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>The table <c>geocode.validation_pending</c>: the keys that a watch has noted and no run has taken.</summary>
internal static class PendingKeys
{
    /// <summary>The rows of a source that wait for nothing but a worker.</summary>
    public static string DueSql(string source) => $"FROM geocode.validation_pending WHERE source = {source} AND due_at <= now()";

    /// <summary>All at once, so that a bulk update meets the guard as a whole.</summary>
    public static string TakeSql(string source) => $"DELETE {DueSql(source)} RETURNING row_key";

    /// <summary>For rows that the application held locked. It often goes on with a customer whom it has just saved.</summary>
    public static Task RetrySoonAsync(
        NpgsqlConnection connection, ValidationRun run, string[] keys, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            "INSERT INTO geocode.validation_pending SELECT $1, unnest($2), now() + interval '2 seconds'",
            [run.Source, keys],
            cancellation);

    /// <summary>Keeps what a failed run has not done, for when its cause is mended.</summary>
    public static Task GiveBackAsync(NpgsqlConnection connection, ValidationRun run, CancellationToken cancellation) =>
        connection.ScanAsync<long>(
            """
            WITH back AS (
                INSERT INTO geocode.validation_pending
                SELECT $1, unnest(keys), now() + interval '1 minute' FROM geocode.validation_chunks WHERE run_id = $2 RETURNING 1)
            SELECT count(*) FROM back
            """,
            [run.Source, run.Id],
            cancellation);
}
