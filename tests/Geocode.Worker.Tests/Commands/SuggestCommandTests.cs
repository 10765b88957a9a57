using System.Text.Json;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class SuggestCommandTests
{
    [Theory]
    [InlineData("Frnakf", "^Frankfurt am Main.*\nFrankfurt \\(Oder\\).*\n$")]
    [InlineData("kreuz", "^Kreuzberg \\(Berlin\\)\n$")]
    public async Task Each_town_has_a_line_and_a_district_names_its_city(string prefix, string lines) =>
        Assert.Matches(lines, (await SuggestAsync(prefix)).EnsureSuccess().Output);

    [Fact]
    public async Task Namesakes_are_told_apart_by_a_larger_town()
    {
        using var folder = Namesakes.Write();

        var run = await GeocodeProcess.RunAsync("suggest", "--reference", folder.Path, "Rohr");

        Assert.Equal("Rohrbach, near Eschenfurt\nRohrbach, near Tannberg\n", run.EnsureSuccess().Output);
    }

    [Fact]
    public async Task The_JSON_lists_the_contracts_suggestions_up_to_the_limit()
    {
        var output = (await SuggestAsync("Frank", "--limit", "1", "--json")).EnsureSuccess().Output;
        var town = Assert.Single(JsonSerializer.Deserialize<TownSuggestion[]>(output, JsonSerializerOptions.Web)!);

        Assert.Equal((40, "Frankfurt am Main", 50.111, 8.682), (town.TownId, town.Name, town.Lat, town.Lon));
    }

    [Fact]
    public async Task No_town_leaves_the_output_empty_and_is_said_on_standard_error()
    {
        var run = await SuggestAsync("Quellh");

        Assert.Equal((0, ""), (run.ExitCode, run.Output));
        Assert.Contains("No town begins like this.", run.Error);
    }

    [Theory]
    [InlineData(1, "0", "from 1 to 100")]
    [InlineData(1, "101", "from 1 to 100")]
    [InlineData(501, "10", "at most 500 characters")]
    public async Task A_request_past_a_limit_is_refused_with_that_limit(int letters, string limit, string error)
    {
        var run = await SuggestAsync(new string('a', letters), "--limit", limit);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Matches($"^geocode: .*{error}.*\n$", run.Error);
    }

    private static Task<ProcessResult> SuggestAsync(params string[] arguments) =>
        GeocodeProcess.RunAsync(["suggest", "--reference", Repository.PathOf("db/sample"), .. arguments]);
}
