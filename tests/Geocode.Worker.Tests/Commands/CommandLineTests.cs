using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("serach", "'serach'. See geocode --help.")]
    [InlineData("resolve", "See geocode resolve --help.")]
    [InlineData("report customers", "'--output' is required. See geocode report --help.")]
    [InlineData("search Markt --ConnectionStrings:Postgres=", "Pass --reference")]
    public async Task A_mistake_gets_one_line_on_standard_error(string arguments, string remedy)
    {
        var run = await GeocodeProcess.RunAsync(arguments.Split(' '));

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(remedy, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData]
    [InlineData("--help")]
    [InlineData("resolve", "--help")]
    public async Task Help_is_shown_on_request_and_without_a_command(params string[] arguments) =>
        Assert.Contains("Usage:", (await GeocodeProcess.RunAsync(arguments)).Output);
}
