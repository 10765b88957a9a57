using Cronos;

namespace Geocode.Worker.Validation.Sources;

/// <summary>The moments that a source's <c>Schedule</c> and <c>TimeZone</c> name.</summary>
internal sealed class Timetable(CronExpression cron, TimeZoneInfo zone)
{
    /// <summary>Returns null for a source without a schedule.</summary>
    public static Timetable? Of(SourceOptions source)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(source.TimeZone ?? "UTC", out var zone))
        {
            throw source.Fault(
                nameof(source.TimeZone), "is not a time zone that this machine knows. Write it like Europe/Berlin.");
        }

        if (source.Schedule is null)
        {
            return null;
        }

        var hasSeconds = source.Schedule.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6;
        if (!CronExpression.TryParse(source.Schedule, hasSeconds ? CronFormat.IncludeSeconds : CronFormat.Standard, out var cron))
        {
            throw source.Fault(nameof(source.Schedule), "is not a cron expression. Write it like 0 2 * * *.");
        }

        return cron.GetNextOccurrence(DateTimeOffset.UnixEpoch, zone) is null
            ? throw source.Fault(nameof(source.Schedule), "names a day that never comes. Write it like 0 2 * * *.")
            : new(cron, zone);
    }

    public DateTimeOffset After(DateTimeOffset moment) => cron.GetNextOccurrence(moment, zone) ?? DateTimeOffset.MaxValue;
}
