using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class ReverseCommandTests
{
    [Theory]
    [InlineData("50.1104,8.6818", 0, "^Römerberg 23, 60311 Frankfurt am Main.*\n  50.110400, 8.681700 \\(house\\), 7 m away\n$")]
    [InlineData("50.1104, 8.6818 --json --radius 7.5 --limit 3", 0, "\"distanceMetres\": 7.13\n  }\n]")]
    [InlineData("-33.9,-70.6", 0, "^Nothing lies so near")]
    [InlineData("50,11,8,68", 1, "^geocode: The position is not two numbers")]
    public async Task It_prints_what_is_nearest_or_why_not(string arguments, int exitCode, string printed)
    {
        var run = await GeocodeProcess.RunAsync(
            ["reverse", "--reference", Repository.PathOf("db/sample"), .. arguments.Split(' ')]);

        Assert.Matches(printed, run.Output + run.Error);
        Assert.Equal(exitCode, run.ExitCode);
    }
}
