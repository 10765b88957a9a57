using Geocode.Testing.Faults;
using Xunit.Abstractions;

namespace Geocode.Integration.Tests.Faults;

public sealed class FaultDrillTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Two_workers_lose_nothing_through_each_fault_in_turn_and_a_seeded_mix()
    {
        var report = await FaultDrill.RunAsync(DrillPlan.Quick, episode => output.WriteLine($"{episode}"));

        Assert.True(report.Violations is [], string.Join('\n', report.Violations));
        Assert.True(report is { Requests: >= 2000, Malformed: > 0, Validations: > 1 }, $"{report}");
    }
}
