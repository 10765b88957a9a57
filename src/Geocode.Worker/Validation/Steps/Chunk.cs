using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>Rows that await a step. Whoever holds the lock on the chunk works on it; a crash releases that.</summary>
/// <param name="Id">Its id in <c>geocode.validation_chunks</c>.</param>
/// <param name="Step">What it awaits.</param>
/// <param name="AfterKey">Its range begins after this key; null at the start.</param>
/// <param name="LastKey">Its range ends with this key.</param>
/// <param name="Keys">In a keyed run, in place of the range.</param>
internal sealed record Chunk(long Id, ChunkStep Step, string? AfterKey, string LastKey, string[]? Keys)
{
    /// <summary>Claims the first chunk that awaits the step and that nobody works on; null if there is none.</summary>
    public static async Task<Chunk?> ClaimAsync(
        NpgsqlConnection connection, ValidationRun run, ChunkStep step, CancellationToken cancellation) =>
        (await connection.QueryAsync(
            """
            SELECT id, after_key, last_key, keys FROM geocode.validation_chunks
            WHERE run_id = $1 AND step = $2 ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED
            """,
            [run.Id, step.ToSql()],
            row => new Chunk(row.GetInt64(0), step, row.GetOrDefault<string>(1), row.GetString(2), row.GetOrDefault<string[]>(3)),
            cancellation)).FirstOrDefault();

    /// <summary>Whether any chunk of the run awaits one of the steps, claimed or not.</summary>
    public static Task<bool> AnyAwaitsAsync(
        NpgsqlConnection connection, ValidationRun run, ChunkStep[] steps, CancellationToken cancellation) =>
        connection.ScalarAsync<bool>(
            "SELECT EXISTS (SELECT FROM geocode.validation_chunks WHERE run_id = $1 AND step = ANY ($2))",
            [run.Id, steps.Select(step => step.ToSql()).ToArray()],
            cancellation);

    /// <summary>Hands the chunk to the next step if it has staged changes. Otherwise it is done, and is deleted.</summary>
    public Task PassOnAsync(NpgsqlConnection connection, bool hasChanges, CancellationToken cancellation) => hasChanges
        ? connection.ExecuteAsync(
            "UPDATE geocode.validation_chunks SET step = $2 WHERE id = $1", [Id, (Step + 1).ToSql()], cancellation)
        : connection.ExecuteAsync("DELETE FROM geocode.validation_chunks WHERE id = $1", [Id], cancellation);
}

internal enum ChunkStep
{
    Check,
    Write,

    /// <summary>The second try for rows that were locked, once all other chunks have had their turn.</summary>
    WriteAgain,
}
