using System.Text.Json;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class SearchCommandTests
{
    private const string Misspelled = "Römerbreg 23, Franfurt am Main";

    private static readonly string Sample = Repository.PathOf("db/sample");

    [Fact]
    public async Task The_verdict_comes_first_and_then_the_place_with_its_position()
    {
        var run = await SearchAsync("Muster GmbH,", "Römerbreg", "23,", "Franfurt am Main");

        Assert.Matches(
            """
            ^matched: Street and town match after a correction of their spelling.
              Römerberg 23, 60311 Frankfurt am Main
                50\.110400, 8\.681700 \(house\), confidence (0\.9\d|1\.00), unused: Muster GmbH
            $
            """,
            run.EnsureSuccess().Output);
    }

    [Theory]
    [InlineData("--street", "Römerbreg", "--number", "23", "--postcode", "60311", "--town", "Frankfurt", "--country", "DE")]
    [InlineData("Römerbreg 23", "--zip", "60311", "--city", "Frankfurt am Main", "--state", "Hessen")]
    public async Task Flags_give_the_fields_alone_or_beside_the_text(params string[] flags) =>
        Assert.Matches("^matched: .*\n  Römerberg 23, 60311 Frankfurt am Main", (await SearchAsync(flags)).Output);

    [Fact]
    public async Task Without_any_address_it_says_how_to_give_one()
    {
        var run = await SearchAsync();

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Give the address as TEXT, or in flags", run.Error);
    }

    [Fact]
    public async Task Namesakes_are_listed_each_with_a_larger_town()
    {
        using var folder = Namesakes.Write();

        var run = await GeocodeProcess.RunAsync("search", "--reference", folder.Path, "Hauptstraße, Rohrbach");

        Assert.StartsWith("ambiguous: ", run.EnsureSuccess().Output);
        Assert.Contains("\n  Hauptstraße, 36200 Rohrbach, near Eschenfurt\n", run.Output);
        Assert.Contains("\n  Hauptstraße, 53300 Rohrbach, near Tannberg\n", run.Output);
    }

    [Theory]
    [InlineData("Sonnenblumenweg 3, Quellhausen", "unmatched: Neither a town nor a street fits.\n")]
    [InlineData("", "invalid: The address is empty.\n")]
    public async Task An_address_without_a_place_is_an_answer_and_no_failure(string text, string output) =>
        Assert.Equal(output, (await SearchAsync(text)).EnsureSuccess().Output);

    [Fact]
    public async Task The_explanation_comes_before_the_result() => Assert.Matches(
        "(?s)Readings\n.*street \"römerbreg\".*Candidates\n.*Römerberg.*rating.*Verdict: matched.*\nmatched: ",
        (await SearchAsync(Misspelled, "--explain")).EnsureSuccess().Output);

    [Fact]
    public async Task The_JSON_is_the_contracts_result_and_the_explanation_stays_out_of_it()
    {
        var run = (await SearchAsync(Misspelled, "--json", "--explain")).EnsureSuccess();
        var result = JsonSerializer.Deserialize<GeocodeResult>(run.Output, JsonSerializerOptions.Web)!;

        Assert.Equal((MatchStatus.Matched, 4001), (result.Status, result.Candidates[0].StreetId));
        Assert.Contains("\"status\": \"matched\"", run.Output);
        Assert.Contains("\"street\": \"Römerberg\"", run.Output);
        Assert.Contains("Verdict: matched", run.Error);
    }

    [Fact]
    public async Task The_output_does_not_depend_on_the_locale_or_the_time_zone()
    {
        string[] arguments = ["search", "--reference", Sample, "--explain", "RÖMERBREG 25, FRANKFURT AM MAIN"];
        var start = GeocodeProcess.StartInfo(arguments);
        (start.Environment["LC_ALL"], start.Environment["TZ"]) = ("tr_TR.UTF-8", "Pacific/Kiritimati");
        await using var abroad = ChildProcess.Start(start);
        var output = (await abroad.WaitAsync()).EnsureSuccess().Output;

        Assert.Contains("50.110500, 8.681650 (interpolated)", output);
        Assert.Equal((await GeocodeProcess.RunAsync(arguments)).Output, output);
    }

    [Fact]
    public async Task Control_characters_in_the_reference_do_not_reach_the_terminal()
    {
        using var folder = new ScratchFolder();
        folder.Write("towns.csv", "id,name,alt_names,city_id,lat,lon\n1,Eschenfurt\a,,,50,10\n");
        folder.Write("streets.csv", "id,town_id,name,alt_names,postcode,lat,lon\n1,1,\eUferweg,,,50,10\n");

        var run = await GeocodeProcess.RunAsync("search", "--reference", folder.Path, "--explain", "Uferweg, Eschenfurt");

        Assert.Contains("\nmatched: ", run.EnsureSuccess().Output);
        Assert.DoesNotContain(run.Output, c => c is '\e' or '\a');
    }

    [Theory]
    [InlineData("no-such-folder", "--reference", "no-such-folder")]
    [InlineData("ConnectionStrings:Postgres")]
    public async Task Without_a_reference_it_fails_with_one_line_that_names_the_cause(string cause, params string[] flags)
    {
        var run = await GeocodeProcess.RunAsync(["search", Misspelled, .. flags]);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Matches($"(^|\n)geocode: .*{cause}.*\n$", run.Error);
    }

    private static Task<ProcessResult> SearchAsync(params string[] arguments) =>
        GeocodeProcess.RunAsync(["search", "--reference", Sample, .. arguments]);
}
