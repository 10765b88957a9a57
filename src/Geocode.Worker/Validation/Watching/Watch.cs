using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Watching;

/// <summary>Turns the keys that a source's trigger has noted into a keyed run, which is then a run like any other.</summary>
internal static class Watch
{
    // Keys wait while any run is under way, and so gather into one.
    private static readonly string IsDueSql = $"""
        (SELECT min(due_at) {PendingKeys.DueSql("$1")}) IS NOT NULL
        AND NOT EXISTS (SELECT FROM geocode.validation_runs WHERE source = $1 AND finished_at IS NULL)
        """;

    public static async Task<WatchState> ServeAsync(
        NpgsqlDataSource database, SourceOptions source, CancellationToken cancellation)
    {
        await using (var connection = await database.OpenConnectionAsync(cancellation))
        {
            var look = await connection.ScalarAsync<bool[]>(
                $"SELECT ARRAY[{IsDueSql}, to_regproc($2) IS NOT NULL]",
                [source.Name, WatchTrigger.FunctionName(source)],
                cancellation);
            if (look is [false, var isInstalled])
            {
                return isInstalled ? WatchState.Idle : WatchState.NotInstalled;
            }
        }

        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        await RunQueue.LockSourceAsync(work.Connection, source, cancellation);
        if (!await work.Connection.ScalarAsync<bool>($"SELECT {IsDueSql}", [source.Name], cancellation))
        {
            return WatchState.Idle;
        }

        await RunQueue.AddAsync(work.Connection, source, new(StartedBy.Watch), cancellation);
        await work.CommitAsync(cancellation);
        return WatchState.RunRequested;
    }

    /// <summary>Changing a trigger locks the table, and the application's writes would queue behind a lock that waits.</summary>
    public static async Task ApplyAsync(
        NpgsqlDataSource database, SourceOptions source, string sql, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        try
        {
            await work.Connection.ExecuteAsync($"SET LOCAL lock_timeout = '2s'; {sql}", [], cancellation);
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new UserErrorException(
                $"PostgreSQL says: {error.MessageText}. Run this as the owner of the schema geocode with the right TRIGGER on "
                + $"{source.Table}, or hand what `geocode watch {source.Name}` prints to an administrator.");
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            throw new UserErrorException($"A long transaction uses {source.Table}, so nothing was changed. Try again.");
        }

        await work.CommitAsync(cancellation);
    }
}

internal enum WatchState
{
    NotInstalled,
    Idle,
    RunRequested,
}
