using System.Globalization;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Integration.Tests.Validation;

public sealed class ScheduleTests : ValidationTest
{
    [Theory]
    [InlineData("2026-03-28", "03-28 01:30, 03-29 01:00, 03-30 00:30")] // 02:30 does not exist on the 29th.
    [InlineData("2026-10-24", "10-24 00:30, 10-25 00:30, 10-26 01:30")] // 02:30 comes twice on the 25th.
    public async Task Each_night_has_one_run_when_the_clocks_change(string firstDay, string expectedInUtc)
    {
        var (start, due) = (At($"{firstDay} 00:00"), new List<string>());
        for (var now = start; now < start.AddDays(3); now = now.AddMinutes(now.Hour < 3 ? 30 : 21 * 60))
        {
            if (await ServeAsync(now, workers: 1) > 0)
            {
                due.Add(now.ToString("MM-dd HH:mm", CultureInfo.InvariantCulture));
            }
        }

        Assert.Equal(expectedInUtc, string.Join(", ", due));
    }

    [Fact]
    public async Task Many_workers_start_one_run_and_a_week_of_downtime_is_caught_up_by_one()
    {
        Assert.Equal(0, await ServeAsync(At("2026-01-01 12:00"), workers: 4));
        Assert.Equal(1, await ServeAsync(At("2026-01-02 01:30"), workers: 4));

        // A worker whose clock is behind, before and after it gets there.
        Assert.Equal(0, await ServeAsync(At("2026-01-02 01:29"), workers: 1));
        Assert.Equal(0, await ServeAsync(At("2026-01-02 01:30"), workers: 1));

        Assert.Equal(1, await ServeAsync(At("2026-01-09 12:00"), workers: 4));
        Assert.Equal(0, await ServeAsync(At("2026-01-09 12:01"), workers: 1));
    }

    private static DateTimeOffset At(string utc) => DateTimeOffset.Parse($"{utc}Z", CultureInfo.InvariantCulture);

    /// <summary>Returns how many runs were requested. They are marked as begun, so that no later request shares them.</summary>
    private async Task<int> ServeAsync(DateTimeOffset now, int workers)
    {
        var source = SourceOptions.Read(Shop.Settings("Schedule=30 2 * * *", "TimeZone=Europe/Berlin"), "customers");
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        var started = await Task.WhenAll(Enumerable.Range(0, workers).Select(async _ =>
        {
            Assert.True(await SourceSchedule.Of(source)!.ServeAsync(pool, now, default) > now);
            return await Database.ExecuteAsync("UPDATE geocode.validation_runs SET state = 'checking' WHERE state = 'waiting'");
        }));
        return started.Sum();
    }
}
