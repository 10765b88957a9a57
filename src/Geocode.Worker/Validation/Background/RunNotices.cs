using Geocode.Worker.Database;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Validation.Runs;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>Sends <c>ValidationCompleted</c> for the runs that have ended, at least once, whoever ended them.</summary>
internal sealed partial class RunNotices(NpgsqlDataSource database, Answers answers, TimeProvider time, ILogger<RunNotices> log)
{
    private const string DueSql = """
        SELECT notice.id FROM geocode.validation_notices notice JOIN geocode.validation_runs run ON run.id = notice.run_id
        WHERE run.finished_at IS NOT NULL ORDER BY notice.id LIMIT 100
        """;

    private const string TakeSql = """
        DELETE FROM geocode.validation_notices
        WHERE id = (SELECT id FROM geocode.validation_notices WHERE id = $1 FOR UPDATE SKIP LOCKED) RETURNING run_id, route
        """;

    /// <summary>A transaction is open meanwhile, so a broker that is away is not waited for.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>The first worker after months of commands must not announce all their runs.</summary>
    private static readonly TimeSpan NoLongerNews = TimeSpan.FromDays(7);

    public async Task SendDueAsync(CancellationToken cancellation)
    {
        List<long> due;
        await using (var connection = await database.OpenConnectionAsync(cancellation))
        {
            due = await connection.QueryAsync(DueSql, [], row => row.GetInt64(0), cancellation);
        }

        foreach (var id in due)
        {
            await using var work = await ShortTransaction.BeginAsync(database, cancellation);
            var taken = await work.Connection.QueryAsync(
                TakeSql, [id], row => (row.GetInt64(0), row.GetOrDefault<string>(1)), cancellation);
            if (taken is [var (runId, route)])
            {
                var run = await ValidationRun.FindAsync(work.Connection, "WHERE id = $1", runId, cancellation);
                if (!await TrySendAsync(run!, route, cancellation))
                {
                    return;
                }

                await work.CommitAsync(cancellation);
            }
        }
    }

    /// <summary>Returns false if it is worth another try.</summary>
    private async Task<bool> TrySendAsync(ValidationRun run, string? route, CancellationToken cancellation)
    {
        using var timeout = new CancellationTokenSource(Patience, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellation);
        try
        {
            await (route is not null ? answers.SendAsync(ReplyAddress.FromJson(route), run.ToMessage(), either.Token)
                : run.Idle < NoLongerNews ? answers.AnnounceAsync(run.ToMessage(), either.Token)
                : Task.CompletedTask);
            return true;
        }
        catch (BadMessageException error)
        {
            LogRefused(log, run.Id, error.Message);
            return true;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    [LoggerMessage(410, LogLevel.Warning, "ValidationCompleted of run {RunId} was dropped: {Cause}")]
    private static partial void LogRefused(ILogger log, long runId, string cause);
}
