using System.Diagnostics;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Worker.Database;

namespace Geocode.Benchmarks.Validation;

/// <summary>One <c>geocode validate</c>, watched from outside.</summary>
/// <param name="Counts">What the run did.</param>
/// <param name="RunSeconds">From its request to its end, as a worker with a ready index would take.</param>
/// <param name="CommandSeconds">The whole process, which first builds the index.</param>
/// <param name="CpuSeconds">The processor time of the process, without PostgreSQL's.</param>
/// <param name="Memory">The process's resident megabytes, from when the run was requested.</param>
internal sealed record Night(NightCounts Counts, double RunSeconds, double CommandSeconds, double CpuSeconds, List<long> Memory)
{
    public static Task<Night> RunAsync(TestDatabase database, params string[] flags) =>
        RunAsync(GeocodeProcess.Program, database, flags);

    public static async Task<Night> RunAsync(string program, TestDatabase database, params string[] flags)
    {
        await SettleAsync(database);
        var clock = Stopwatch.StartNew();
        await using var command = ChildProcess.Start(
            GeocodeProcess.StartInfoOf(program, ["validate", Customers.Source, database.Flag, .. Customers.Flags, .. flags]));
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

    /// <summary>It reads only columns that every release has.</summary>
    public static async Task<(NightCounts Counts, double Seconds)> LastAsync(TestDatabase database)
    {
        await using var connection = await database.DataSource.OpenConnectionAsync();
        return (await connection.QueryAsync(
            """
            SELECT state, reason, rows_resolved, rows_changed, rows_written, matched, finished_at - requested_at
            FROM geocode.validation_runs ORDER BY id DESC LIMIT 1
            """,
            [],
            row => row.GetString(0) == "completed"
                ? (new NightCounts(row.GetInt64(2), row.GetInt64(3), row.GetInt64(4), row.GetInt64(5)),
                    row.GetTimeSpan(6).TotalSeconds)
                : throw new InvalidOperationException($"The run did not complete: {row.GetValue(1)}"),
            default)).Single();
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

internal sealed record NightCounts(long Resolved, long Changed, long Written, long Matched);
