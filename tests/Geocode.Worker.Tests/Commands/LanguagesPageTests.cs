using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class LanguagesPageTests : IDisposable
{
    private const string Page = "languages.md";
    private const string Command = "$ geocode search --reference poland ";

    private static readonly string[] Example = Manual.Block(Page, "console", Command).Split('\n', 2);

    private readonly ScratchFolder _folder = new();

    public LanguagesPageTests()
    {
        Directory.CreateDirectory(_folder.PathOf("poland"));
        _folder.Write("poland/towns.csv", "id,name,alt_names,city_id,lat,lon\n1,Borowo,,,52.1,19.4\n");
        _folder.Write("poland/streets.csv", "id,town_id,name,alt_names,postcode,lat,lon\n1,1,Ulica Świętego Jana,,,52.1,19.4\n");
        _folder.Write("pl.json", Manual.Block(Page, "json", "{\n  // Polish"));
    }

    [Fact]
    public async Task The_example_prints_what_the_page_shows_once_the_settings_name_the_file()
    {
        Assert.NotEqual(Example[1], (await RunExampleAsync()).EnsureSuccess().Output);

        _folder.Write("appsettings.json", Manual.Block(Page, "json", "{ \"Geocode\""));

        Assert.Equal(Example[1], (await RunExampleAsync()).EnsureSuccess().Output);
    }

    [Fact]
    public async Task A_flag_names_one_file() =>
        Assert.Equal(Example[1], (await RunExampleAsync("--Geocode:LanguageFiles=pl.json")).EnsureSuccess().Output);

    [Theory]
    [InlineData("missing.json", "Could not find")]
    [InlineData("broken.json", "streetType")]
    public async Task An_unusable_file_is_refused_with_its_path_and_the_cause(string file, string cause)
    {
        _folder.Write("broken.json", """{ "streetType": ["ulica ul"] }""");

        var run = await RunExampleAsync($"--Geocode:LanguageFiles={file}");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Matches($"geocode: The language file {file} .*{cause}.*\n$", run.Error);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<ProcessResult> RunExampleAsync(params string[] flags)
    {
        var address = Example[0][Command.Length..].Trim('"');
        var start = GeocodeProcess.StartInfo(["search", "--reference", "poland", address, .. flags]);
        start.WorkingDirectory = _folder.Path;
        await using var process = ChildProcess.Start(start);
        return await process.WaitAsync();
    }
}
