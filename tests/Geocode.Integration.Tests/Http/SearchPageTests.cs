using System.Collections.Concurrent;
using Geocode.Integration.Tests.Report;
using PuppeteerSharp;

namespace Geocode.Integration.Tests.Http;

[Collection(nameof(HttpDoors))]
public sealed class SearchPageTests(HttpDoors doors, Chromium browser) : IClassFixture<Chromium>
{
    private readonly ConcurrentQueue<string> _faults = new();

    [Fact]
    public async Task The_keyboard_alone_leads_from_a_few_letters_to_a_verdict()
    {
        await using var page = await OpenAsync(doors.Open);

        await page.Keyboard.TypeAsync("frankfurt römerbr 2");
        await UntilAsync(page, "#offer-1", "Römerberg 26");
        foreach (var key in (string[])["ArrowUp", "ArrowDown", "ArrowDown", "ArrowDown"])
        {
            await page.Keyboard.PressAsync(key);
        }

        Assert.Equal("offer-1", await page.EvaluateExpressionAsync<string>("text.getAttribute('aria-activedescendant')"));
        await page.Keyboard.PressAsync("Enter");

        await UntilAsync(page, "#result", "50.110400, 8.682600 (house)");
        Assert.Equal(
            ["matched", "Römerberg 26, 60311 Frankfurt am Main", "false"],
            await page.EvaluateExpressionAsync<string[]>("[result.dataset.status, text.value, text.ariaExpanded]"));
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task Markup_stays_text_and_a_position_gets_its_address()
    {
        await using var page = await OpenAsync(doors.Open);

        await page.Keyboard.TypeAsync("Marienplatz 8, München, <img src=x>\n");
        await UntilAsync(page, "#result", "img src");
        Assert.Null(await page.QuerySelectorAsync("img"));
        await page.EvaluateExpressionAsync("text.select()");
        await page.Keyboard.TypeAsync("50.1104, 8.6817\n");

        await UntilAsync(page, "#result li", "Römerberg 23");
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_server_with_keys_asks_for_one_and_an_offer_can_be_clicked()
    {
        await using var page = await OpenAsync(doors.Guarded);
        await page.Keyboard.TypeAsync("Hamb");
        await UntilAsync(page, "#problem", "needs a valid key");

        await page.TypeAsync("#key", $"{HttpDoors.Key}\n");
        await UntilAsync(page, "#offer-0", "Hamburg");
        await page.ClickAsync("#offer-0");

        await UntilAsync(page, "#result h2", "partial");
    }

    private static Task<IJSHandle> UntilAsync(IPage page, string selector, string words) => page.WaitForFunctionAsync(
        "(selector, words) => document.querySelector(selector)?.textContent.includes(words)", selector, words);

    private async Task<IPage> OpenAsync(HttpClient server)
    {
        var page = await browser.OpenAsync(server.BaseAddress!.AbsoluteUri, _faults.Enqueue);
        await page.WaitForSelectorAsync("#text:focus");
        return page;
    }
}
