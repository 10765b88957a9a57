using Geocode.Worker.Database;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>The runs of a source go one at a time, oldest first. This is where they enter the line and leave it.</summary>
internal static class RunQueue
{
    /// <summary>Returns the id of the run that will serve the request.</summary>
    public static async Task<long> RequestAsync(
        NpgsqlDataSource database, SourceOptions source, RunRequest request, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        await LockSourceAsync(work.Connection, source, cancellation);
        var id = await AddAsync(work.Connection, source, request, cancellation);
        await work.CommitAsync(cancellation);
        return id;
    }

    /// <summary>Runs are added under this lock, so that none appears ahead of one that has begun.</summary>
    public static async Task LockSourceAsync(NpgsqlConnection connection, SourceOptions source, CancellationToken cancellation)
    {
        await connection.ExecuteAsync(
            "INSERT INTO geocode.validation_sources (source) VALUES ($1) ON CONFLICT DO NOTHING", [source.Name], cancellation);
        await connection.ExecuteAsync(
            "SELECT FROM geocode.validation_sources WHERE source = $1 FOR UPDATE", [source.Name], cancellation);
    }

    /// <summary>
    /// A request shares an equal run that has not begun. One that has begun may be past a row that was edited just before
    /// the request, so only a command with the same index shares that: it is how a killed command is resumed.
    /// </summary>
    public static async Task<long> AddAsync(
        NpgsqlConnection connection, SourceOptions source, RunRequest request, CancellationToken cancellation)
    {
        var version = await ReferenceVersion.ReadAsync(connection, cancellation);
        object?[] kind = [source.Name, source.Hash(), request.Full, request.DryRun, request.Basis, version];
        var id = request.IsKeyed ? null : await connection.ScalarAsync<long?>(
            """
            SELECT id FROM geocode.validation_runs
            WHERE source = $1 AND settings_hash = $2 AND full_run = $3 AND dry_run = $4 AND finished_at IS NULL AND NOT keyed
              AND (basis = $5::text OR (state = 'waiting' AND reference_version = $6 AND basis IS NULL AND $5 IS NULL))
            ORDER BY id DESC LIMIT 1
            """,
            kind,
            cancellation);
        id ??= await connection.ScalarAsync<long>(
            """
            INSERT INTO geocode.validation_runs (
                source, settings_hash, full_run, dry_run, basis, reference_version, started_by, keyed, all_planned, undoes)
            VALUES ($1, $2, $3, $4, $5::text, $6, $7, $8, $8, $9::int8) RETURNING id
            """,
            [.. kind, request.By.ToSql(), request.IsKeyed, request.Undoes],
            cancellation);
        if (request.IsKeyed)
        {
            await KeyedChunks.PlanAsync(connection, source, request, id.Value, cancellation);
        }

        if (!request.IsKeyed || request.Route is not null)
        {
            await AddNoticeAsync(connection, id.Value, request.Route, cancellation);
        }

        return id.Value;
    }

    /// <summary>The run of a source whose turn it is, or null.</summary>
    public static async Task<ValidationRun?> HeadAsync(NpgsqlDataSource database, string source, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await ValidationRun.FindAsync(
            connection, "WHERE source = $1 AND finished_at IS NULL ORDER BY id LIMIT 1", source, cancellation);
    }

    public static async Task<ValidationRun> ReadAsync(NpgsqlDataSource database, long id, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await ValidationRun.FindAsync(connection, "WHERE id = $1", id, cancellation)
            ?? throw new UserErrorException($"Run {id} was deleted from geocode.validation_runs. Start another.");
    }

    /// <summary>Locks the run and reads it again. Returns null if it has left the state that the caller saw.</summary>
    public static async Task<ValidationRun?> LockAsync(
        NpgsqlConnection connection, ValidationRun seen, CancellationToken cancellation) =>
        await ValidationRun.FindAsync(connection, "WHERE id = $1 FOR NO KEY UPDATE", seen.Id, cancellation) is { } run
        && run.State == seen.State
            ? run
            : null;

    public static async Task EndAsync(
        NpgsqlConnection connection, ValidationRun run, RunState state, string? reason, CancellationToken cancellation)
    {
        var ended = await connection.ExecuteAsync(
            """
            UPDATE geocode.validation_runs SET state = $2, reason = $3, updated_at = now(), finished_at = now(), cursor_key = NULL
            WHERE id = $1 AND finished_at IS NULL
            """,
            [run.Id, state.ToSql(), reason],
            cancellation);

        // Of the many runs of a watch, only those that go wrong are news.
        if (ended > 0 && run.By == StartedBy.Watch && state != RunState.Completed)
        {
            await AddNoticeAsync(connection, run.Id, null, cancellation);
            await (state == RunState.Failed ? PendingKeys.GiveBackAsync(connection, run, cancellation) : Task.CompletedTask);
        }

        // Waiting in line is not idleness.
        await connection.ExecuteAsync(
            "UPDATE geocode.validation_runs SET updated_at = now() WHERE source = $1 AND id > $2 AND state = 'waiting'",
            [run.Source, run.Id],
            cancellation);
    }

    public static async Task FailAsync(
        NpgsqlDataSource database, ValidationRun run, string reason, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        await EndAsync(work.Connection, run, RunState.Failed, reason, cancellation);
        await work.CommitAsync(cancellation);
    }

    private static Task<int> AddNoticeAsync(
        NpgsqlConnection connection, long id, string? route, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            INSERT INTO geocode.validation_notices (run_id, route) SELECT $1, $2::text
            WHERE NOT EXISTS (SELECT FROM geocode.validation_notices WHERE run_id = $1 AND route IS NOT DISTINCT FROM $2::text)
            """,
            [id, route],
            cancellation);
}
