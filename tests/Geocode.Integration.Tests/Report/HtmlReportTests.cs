using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Geocode.Integration.Tests.Report;

/// <summary>Every test also fails if its page logs an error or requests anything.</summary>
public sealed class HtmlReportTests(Chromium chromium) : ReportTest, IClassFixture<Chromium>
{
    private readonly ConcurrentQueue<string> _faults = new();
    private IPage _page = null!;

    [Fact]
    public async Task It_shows_shares_causes_trend_plot_and_differences()
    {
        await AddRunAsync(matched: 50, partial: 50);
        await AddRunAsync(dry: true, matched: 1, partial: 99);
        await AddRunAsync(matched: 75, partial: 25);
        await AddResultsAsync(1, 5, "uncertain", "Unsure.");
        await AddResultsAsync(6, 25, "partial", "No such street.");
        await AddResultsAsync(26, 100, "matched", "Fine.");

        await OpenAsync();

        Assert.Equal(["25 of 100 rows need a look."], await TextsAsync("#headline"));
        Assert.Equal(["75.0%", "5.0%", "0%", "20.0%", "0%", "0%"], await TextsAsync("#statuses strong"));
        Assert.Equal(["No such street.20", "Unsure.5"], await TextsAsync("#causes li"));
        Assert.Equal(
            ["Run 1, 2026-03-01: 50.0% of 100 rows not matched", "Run 3, 2026-03-01: 25.0% of 100 rows not matched"],
            await TextsAsync("#trend title"));
        var heights = await _page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('#trend rect')].map(bar => bar.getBoundingClientRect().height)");
        Assert.Equal(2, heights[0] / heights[1], tolerance: 0.01);
        Assert.StartsWith("100 rows with a position.", (await TextsAsync("#plot-note"))[0]);
        Assert.Contains("Frankfurt: 1 row, 1 to review", await TextsAsync("#plot title"));
        Assert.Equal(
            ["1", "uncertain", "Zeyl, Frankfurt", "Zeil, Frankfurt", "57%", "Unsure."],
            await TextsAsync("#rows tr:first-child td"));
        Assert.Equal(["y", "i"], await TextsAsync("#rows tr:first-child :is(del, ins)"));
    }

    [Fact]
    public async Task A_suggested_place_or_corner_is_shown_with_its_confidence()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 2, "uncertain", "Unsure.");
        await Database.ExecuteAsync("""
            UPDATE geocode.validation_results SET place = 'Goethehaus', street = NULL WHERE row_key = '1';
            UPDATE geocode.validation_results SET cross_street = 'Hasengasse' WHERE row_key = '2'
            """);

        await OpenAsync();

        Assert.Equal(
            ["Goethehaus, Frankfurt", "57%", "Zeil & Hasengasse, Frankfurt", "57%"],
            await TextsAsync("#rows td:is(:nth-child(4), :nth-child(5))"));
    }

    [Fact]
    public async Task A_row_to_review_is_never_shown_as_certain()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 1, "uncertain", "Unsure.");
        await Database.ExecuteAsync("UPDATE geocode.validation_results SET confidence = 1");

        await OpenAsync();

        Assert.Contains(">99%", await TextsAsync("#rows td"));
    }

    [Fact]
    public async Task Causes_go_by_reason_code_and_include_coordinates_that_are_unwritten_or_far()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 2, "partial", "No such street.");
        await AddResultsAsync(3, 3, "partial", "The same in other words.");
        await AddResultsAsync(4, 7, "matched", "Fine.");
        await Database.ExecuteAsync("""
            UPDATE geocode.validation_results SET reason_code = status, label = 'Shop ' || row_key,
                write_back = CASE WHEN row_key IN ('4', '5') THEN 'locked' ELSE 'none' END,
                far_metres = CASE row_key WHEN '6' THEN 14000 END
            """);

        await OpenAsync();

        Assert.Equal(["3", "2", "1"], await TextsAsync("#causes strong"));
        await _page.TypeAsync("#search", "shop 6");
        Assert.Equal(["Shop 6", "14.0 km away"], await TextsAsync("#rows small"));
    }

    [Fact]
    public async Task What_the_reference_cannot_tell_is_not_marked()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 3, "uncertain", "Unsure.", input: "Zeil");
        await Database.ExecuteAsync("""
            UPDATE geocode.validation_results SET input_postcode = '60313', input_region = 'HE' WHERE row_key <> '2';
            UPDATE geocode.validation_results SET postcode = '60311' WHERE row_key = '3';
            UPDATE geocode.validation_results SET input_text = 'Zeil, 60313 Frankfurt', input_street = NULL, input_town = NULL
            WHERE row_key = '2'
            """);

        await OpenAsync();

        Assert.Equal(["60313", "60311"], await TextsAsync("#rows :is(del, ins)"));
    }

    [Fact]
    public async Task Rows_can_be_paged_searched_and_filtered()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 70, "partial", "No such street.");
        await AddResultsAsync(71, 72, "uncertain", "Unsure.", input: "Große Bleiche");
        await OpenAsync();

        await _page.ClickAsync("#next");
        Assert.Equal(Enumerable.Range(51, 22).Select(key => $"{key}"), await KeysAsync());

        await _page.TypeAsync("#search", "GROSSE 72");
        Assert.Equal(["72"], await KeysAsync());

        await _page.ClickAsync("#causes li:nth-child(2) button");
        Assert.Equal(["71", "72"], await KeysAsync());

        await _page.SelectAsync("#status", "partial");
        Assert.Equal(["No rows"], await TextsAsync("#position"));
    }

    [Fact]
    public async Task Customer_text_stays_text()
    {
        const string Markup = "</script><!-- <b id=made>{{script}}</b> &amp; \"' \u2028\u202e🏠";
        await AddRunAsync();
        await AddResultsAsync(1, 1, "ambiguous", Markup, input: Markup);
        await Database.ExecuteAsync("UPDATE geocode.validation_results SET row_key = $1, city = $1, alternatives = $1", Markup);

        await OpenAsync();

        Assert.Equal(
            [Markup, "ambiguous", $"{Markup}, Frankfurt", $"Zeil, {Markup}or {Markup}", "57%", Markup],
            await TextsAsync("#rows td"));
        Assert.Contains(Markup, await TextsAsync("#plot text"));
        Assert.Empty(await TextsAsync("#made"));
    }

    [Fact]
    public async Task A_large_source_gives_a_small_page_that_still_lists_a_rare_cause()
    {
        await AddRunAsync();
        await AddResultsAsync(1, 40_000, "partial", "No such street.");
        await AddResultsAsync(40_001, 40_003, "uncertain", "Unsure.");
        await Database.ExecuteAsync("UPDATE geocode.validation_results SET lat = -33, lon = 151 WHERE row_key = '7'");

        var path = await OpenAsync();

        Assert.InRange(new FileInfo(path).Length, 0, 3_000_000);
        Assert.Contains("10,000 of the 40,003 rows", (await TextsAsync("#review-note"))[0]);
        Assert.StartsWith("40,002 rows with a position, and 1 beyond the edges.", (await TextsAsync("#plot-note"))[0]);
        await _page.SelectAsync("#status", "uncertain");
        Assert.Equal(["40001", "40002", "40003"], await KeysAsync());
    }

    [Fact]
    public async Task A_failed_run_of_an_empty_source_says_so()
    {
        await AddRunAsync("failed");

        await OpenAsync();

        Assert.Matches("^This run failed.* The cause.$", (await TextsAsync("#notice:not([hidden])"))[0]);
        Assert.Equal(["No row needs a look.", "No row has a position."], await TextsAsync("#causes, #plot-note"));
    }

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Assert.Empty(_faults);
    }

    private async Task<string> OpenAsync()
    {
        var path = await ReportAsync("report.html");
        _page = await chromium.OpenAsync(path, _faults.Enqueue);
        return path;
    }

    private Task<string[]> KeysAsync() => TextsAsync("#rows td:first-child");

    private Task<string[]> TextsAsync(string selector) => _page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);
}
