using Geocode.Worker.Database;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Runs;

/// <summary>Requests the scheduled runs of a source. The database remembers how far the schedule has been served.</summary>
internal sealed class SourceSchedule(SourceOptions source, Timetable times)
{
    /// <summary>Returns null for a source without a schedule.</summary>
    public static SourceSchedule? Of(SourceOptions source) => Timetable.Of(source) is { } times ? new(source, times) : null;

    /// <summary>
    /// Requests one run if any scheduled moment has passed unserved, and returns the next moment.
    /// The lock on the source's row makes it one run, however many workers call.
    /// </summary>
    public async Task<DateTimeOffset> ServeAsync(NpgsqlDataSource database, DateTimeOffset now, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        await RunQueue.LockSourceAsync(work.Connection, source, cancellation);
        var served = await work.Connection.ScalarAsync<DateTime?>(
            "SELECT scheduled_until FROM geocode.validation_sources WHERE source = $1", [source.Name], cancellation);
        if (served is { } until && times.After(until) is var next && next > now)
        {
            return next;
        }

        // A source that is new has missed nothing.
        if (served is not null)
        {
            await RunQueue.AddAsync(work.Connection, source, new(StartedBy.Schedule), cancellation);
        }

        await work.Connection.ExecuteAsync(
            "UPDATE geocode.validation_sources SET scheduled_until = $2 WHERE source = $1",
            [source.Name, now.UtcDateTime],
            cancellation);
        await work.CommitAsync(cancellation);
        return times.After(now);
    }
}
