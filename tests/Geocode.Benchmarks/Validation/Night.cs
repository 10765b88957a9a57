using System.Diagnostics;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;

namespace Geocode.Benchmarks.Validation;

/// <summary>One <c>geocode validate</c>, watched from outside.</summary>
/// <param name="Counts">What the run did.</param>
/// <param name="RunSeconds">From its request to its end, as a worker with a ready index would take.</param>
/// <param name="CommandSeconds">The whole process, which first builds the index.</param>
/// <param name="CpuSeconds">The processor time of the process, without PostgreSQL's.</param>
/// <param name="Memory">The process's resident megabytes, from when the run was requested.</param>
internal sealed record Night(RunCounts Counts, double RunSeconds, double CommandSeconds, double CpuSeconds, List<long> Memory)
{
    private const string LastRun = "WHERE source = $1 ORDER BY id DESC LIMIT 1";

    public static async Task<Night> RunAsync(TestDatabase database, params string[] flags)
    {
        await SettleAsync(database);
        var clock = Stopwatch.StartNew();
        await using var command =
            GeocodeProcess.Start(["validate", Customers.Source, database.Flag, .. Customers.Flags, .. flags]);
        var ended = command.WaitAsync(TimeSpan.FromHours(2));
        var (samples, cpu) = (new List<(double At, long Megabytes)>(), 0.0);
        while (await Task.WhenAny(ended, Task.Delay(200)) != ended)
        {
            if (Sample(command.Id) is { Megabytes: > 0 } sample)
            {
                samples.Add((clock.Elapsed.TotalSeconds, sample.Megabytes));
                cpu = sample.CpuSeconds;
            }
        }

        var whole = clock.Elapsed.TotalSeconds;
        (await ended).EnsureSuccess();
        var (counts, seconds) = await LastAsync(database);
        return new(counts, seconds, whole, cpu, [.. samples.Where(s => s.At >= whole - seconds).Select(s => s.Megabytes)]);
    }

    /// <summary>Does what autovacuum and the checkpointer have a whole day for.</summary>
    public static async Task SettleAsync(TestDatabase database)
    {
        await using var connection = await database.DataSource.OpenConnectionAsync();
        await connection.ScanAsync<object>("VACUUM ANALYZE", [], default);
        await connection.ScanAsync<object>("CHECKPOINT", [], default);
    }

    public static async Task<(RunCounts Counts, double Seconds)> LastAsync(TestDatabase database)
    {
        await using var connection = await database.DataSource.OpenConnectionAsync();
        var run = await ValidationRun.FindAsync(connection, LastRun, Customers.Source, default);
        var duration = await database.ScalarAsync<TimeSpan>(
            $"SELECT finished_at - requested_at FROM geocode.validation_runs {LastRun}", Customers.Source);
        return run is { State: RunState.Completed }
            ? (run.Counts, duration.TotalSeconds)
            : throw new InvalidOperationException($"The run did not complete: {run?.Reason}");
    }

    private static (long Megabytes, double CpuSeconds) Sample(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return (process.WorkingSet64 / 1_000_000, process.TotalProcessorTime.TotalSeconds);
        }
        catch (SystemException error) when (error is ArgumentException or InvalidOperationException
            or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
            return default;
        }
    }
}
