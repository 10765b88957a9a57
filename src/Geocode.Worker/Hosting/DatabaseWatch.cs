using Geocode.Worker.Database;
using Geocode.Worker.Health;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Requests;
using Geocode.Worker.Status;
using Microsoft.Extensions.Hosting;
using Npgsql;

namespace Geocode.Worker.Hosting;

/// <summary>
/// Checks every other second that the database answers, has our schema and takes results, and signs the worker in.
/// </summary>
internal sealed class DatabaseWatch(
    NpgsqlDataSource database, WorkerIdentity worker, WorkerHealth health, CurrentIndex current, TimeProvider time)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan IntervalWhileFailing = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (health.Database.IsGood)
        {
            await ProblemWithAsync(
                cancellation => WorkerTable.SignOutAsync(database, worker, cancellation), CancellationToken.None);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            var signedIn = Summary();
            health.Database.Report(await ProblemWithAsync(CheckAsync, stoppingToken));

            // Commands go by the table, so it must not lag behind /readyz.
            var interval = health.Database.IsGood ? Interval : IntervalWhileFailing;
            var checkedAt = time.GetTimestamp();
            do
            {
                await Task.Delay(Tick, time, stoppingToken);
            }
            while (time.GetElapsedTime(checkedAt) < interval && Summary() == signedIn);
        }
    }

    private (string?, long?) Summary() => (health.FirstProblem, current.Value?.ReferenceVersion);

    private async Task CheckAsync(CancellationToken cancellation)
    {
        await Schema.RequireCurrentAsync(database, cancellation);
        await WorkerTable.SignInAsync(database, worker, health, current.Value, cancellation);
        await ResultInsert.ExecuteAsync(database, [], cancellation);
    }

    /// <summary>
    /// The wait has a timer of its own. Npgsql cancels a query inside the token's callback, and on a server that hangs that
    /// holds up all other callbacks for the connection timeout.
    /// </summary>
    private async Task<string?> ProblemWithAsync(Func<CancellationToken, Task> work, CancellationToken stopping)
    {
        try
        {
            await Task.Run(() => WithTimeoutAsync(work), stopping).WaitAsync(Patience, time, stopping);
            return null;
        }
        catch (Exception error)
            when (error is TimeoutException or OperationCanceledException && !stopping.IsCancellationRequested)
        {
            return $"PostgreSQL has not answered within {Patience.TotalSeconds} seconds, or geocode.results is locked.";
        }
        catch (UserErrorException error)
        {
            return error.Message;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            return DatabaseErrors.Explain(error);
        }
    }

    private async Task WithTimeoutAsync(Func<CancellationToken, Task> work)
    {
        using var timeout = new CancellationTokenSource(Patience, time);
        await work(timeout.Token);
    }
}
