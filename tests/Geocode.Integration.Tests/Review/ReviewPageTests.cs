using System.Collections.Concurrent;
using System.Net;
using Geocode.Integration.Tests.Report;
using Geocode.Integration.Tests.Validation;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using Geocode.Worker.Review.Learning;
using PuppeteerSharp;

namespace Geocode.Integration.Tests.Review;

public sealed class ReviewPageTests(Chromium browser) : ReviewTest, IClassFixture<Chromium>
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly ConcurrentQueue<string> _faults = new();
    private IPage _page = null!;

    [Fact]
    public async Task A_clerk_works_from_the_first_case_to_an_empty_list()
    {
        await ValidateNewAsync(
            "Marktplatz|3|", "Marktplatz|5|", "Qwrtzweg|1|Bonn", "Qwrtzweg|2|Bonn", "Qwrtzweg|3|Bonn",
            "Am Rathaus|7|Bundesdorf", $"{Markup}||", "Domplatz||Köln");
        await SqlAsync($"UPDATE customers SET secret = '{Markup}' WHERE id = 7; GRANT SELECT (secret) ON customers TO ROLE");
        await using var review = await OpenAsync("--Geocode:Sources:customers:Label=secret");

        // The largest group comes first. It is a gap, which a click on the map and a tick fill.
        await SeeAsync("#left", "7 rows open, in 4 cases");
        await SeeAsync("#gap", "3 rows name Qwrtzweg in Bonn");
        await PressAsync("a");
        Assert.Empty(await DecisionsAsync());
        await _page.ClickAsync("#drawing");
        await _page.ClickAsync("[data-kind=street]");
        await PressAsync("a");
        await SeeAsync("#news", "Located 3 rows. Learned: \"Qwrtzweg\" of town 2");
        Assert.Equal(3, await Database.ScalarAsync<long>(
            "SELECT count(*) FROM customers WHERE abs(lat - 50.7) < 1e-4 AND abs(lon - 7.1) < 1e-4"));

        await PressAsync("u");
        await SeeAsync("#left", "7 rows open");
        Assert.Equal(0, await Database.ScalarAsync<long>("SELECT count(*) FROM geocode.local_streets"));
        await PressAsync("s");

        // Each of a group gets its own house in the street that is chosen.
        await SeeAsync("#written", "Marktplatz 3");
        await SeeAsync("#drawing", "Marktplatz");
        var offers = await _page.EvaluateExpressionAsync<string[]>("[...offers.children].map(offer => offer.textContent)");
        await PressAsync($"{Array.FindIndex(offers, offer => offer.Contains("Bonn", StringComparison.Ordinal)) + 1}");
        await PressAsync("a");

        await SeeAsync("#written", "Am Rathaus 7, Bundesdorf");
        await _page.Keyboard.TypeAsync("/bonn marktpl\n");
        await SeeAsync("#offers [aria-checked=true]", "Marktplatz 7, 53111 Bonn");
        await SeeAsync("#offers [aria-checked=true] ins", "Marktplatz");
        await _page.ClickAsync("[data-kind=townName]");
        await PressAsync("a");

        await SeeAsync("#who", Markup);
        await SeeAsync("#written", Markup);
        Assert.Null(await _page.QuerySelectorAsync("img"));
        await PressAsync("d");

        // What was skipped comes again, and one of its rows can be decided alone.
        await _page.ClickAsync("#group summary");
        await _page.ClickAsync("#members li:last-child button");
        await SeeAsync("#written", "Qwrtzweg 3");
        await _page.Keyboard.TypeAsync("/50.71, 7.12\n");
        await SeeAsync("#offers [aria-checked=true]", "The position 50.71, 7.12");
        await PressAsync("a");
        await PressAsync("d");

        await SeeAsync("#empty:not([hidden])", "Every row is matched or decided");
        Assert.Equal(
            ["50.7303|7.11", "50.7305|7.11", Shop.Nowhere, Shop.Nowhere, "50.71|7.12", "50.7307|7.11", Shop.Nowhere, Shop.Dom],
            await Shop.PositionsAsync());
        Assert.Empty(await Shop.ReviewAsync("row_key"));
        Assert.Equal(["2|Bundesdorf|clerk"], await Database.RowsAsync("SELECT town_id, name, added_by FROM geocode.local_names"));
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_named_place_or_a_corner_is_shown_and_choosing_it_writes_its_own_position()
    {
        await SqlAsync("""
            INSERT INTO geocode.places (id, town_id, street_id, name, lat, lon) VALUES
                (1, 1, 1, 'Brauhaus Quirin', 50.941, 6.951), (2, 1, 2, 'Brauhaus Quirin', 50.921, 6.961),
                (3, 2, 3, 'Hofgartenklinik', 50.732, 7.102);
            INSERT INTO geocode.crossings VALUES (1, 2, 50.935, 6.955), (1, 2, 50.925, 6.965)
            """);
        await ValidateNewAsync(
            "Brauhaus Quirin||Köln", "Domplatz & Severinswall||Köln", "Qwrtzweg||Bonn", "Brauhaus Quirin||50667 Köln Xq");
        await using var review = await OpenAsync();
        async Task<string> AcceptAsync(int offer, string words)
        {
            await SeeAsync($"#offers > :nth-child({offer})", words);
            await PressAsync($"{offer}");
            Assert.Null(await _page.QuerySelectorAsync("#lessons:not([hidden])"));
            var chosen = await _page.EvaluateExpressionAsync<string>("offers.querySelector('[aria-checked=true]').textContent");
            await PressAsync("a");
            return chosen;
        }

        var branch = await AcceptAsync(2, "Brauhaus Quirin, ");
        await AcceptAsync(2, "Domplatz & Severinswall");
        await SeeAsync("#written", "Qwrtzweg");
        await _page.Keyboard.TypeAsync("/hofgartenkl\n");
        await SeeAsync("#offers [aria-checked=true]", "Hofgartenklinik, Kaiserallee");
        await PressAsync("a");
        await AcceptAsync(1, "Brauhaus Quirin, Domplatz");

        var suggested = await Database.ScalarAsync<double>("SELECT lat FROM geocode.validation_results WHERE row_key = '2'");
        Assert.Equal(
            [
                branch.Contains("Domplatz", StringComparison.Ordinal) ? "50.941|6.951" : "50.921|6.961",
                suggested > 50.93 ? "50.925|6.965" : "50.935|6.955", "50.732|7.102", "50.941|6.951",
            ],
            await Shop.PositionsAsync());
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task On_a_phone_the_page_fits_and_a_clerk_who_comes_second_is_told()
    {
        await ValidateNewAsync("Marktplatz|3|", $"{new string('x', 150)}|1|Bonn");
        await using var review = await OpenAsync();
        await _page.SetViewportAsync(new() { Width = 360, Height = 700 });
        await SeeAsync("#written", "Marktplatz 3");
        await TryAsync(new("1", Dismiss), "night shift");

        await _page.ClickAsync("#accept");

        await SeeAsync("#news.problem", "was already dismissed by \"night shift\"");
        await SeeAsync("#written", "xxx");
        Assert.Equal(360, await _page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(["1|dismissed|night shift"], await DecisionsAsync());
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task The_history_takes_back_what_was_decided_and_learned_before()
    {
        await ValidateNewAsync("Marktplatz|3|", "Am Rathaus|7|Bundesdorf");
        await DecideAsync(2, Bonn, new Lesson(LessonKind.TownName));
        await DecideAsync(1, Dismiss);
        await using var review = await OpenAsync();

        await PressAsync("h");
        await SeeAsync("dialog[open] #learned", "\"Bundesdorf\" means town 2");
        await _page.ClickAsync("#learned button");
        await SeeAsync("#news", "Removed");
        await PressAsync("h");
        await SeeAsync("dialog[open] #learned", "None");
        await _page.Keyboard.TypeAsync("RATHAUS");
        await SeeAsync("#decisions li", "Row 2: Am Rathaus 7, Bundesdorfpicked as Marktplatz 7, Bonn by clerk");
        await _page.ClickAsync("#decisions button");

        await SeeAsync("#case:not([hidden]) #written", "Am Rathaus 7");
        Assert.Equal(["1|dismissed|clerk"], await DecisionsAsync());
        Assert.Equal([Shop.Nowhere, Shop.Nowhere], await Shop.PositionsAsync());
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task Tiles_are_loaded_if_they_are_set_and_their_server_does_not_get_the_token()
    {
        await ValidateNewAsync("Qwrtzweg|1|Bonn");
        using var tiles = new HttpListener();
        var origin = $"http://127.0.0.1:{FreePort.Next()}";
        tiles.Prefixes.Add($"{origin}/");
        tiles.Start();
        await using var review = await OpenAsync($"--Geocode:Review:Tiles={origin}/{{z}}/{{x}}/{{y}}.png");

        var request = (await tiles.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(1))).Request;

        // Bonn's centre lies in the tile 16/34060/22026.
        Assert.Matches(@"\A/16/340(5[89]|6[012])/2202[4-8]\.png\z", request.RawUrl);
        Assert.Equal(new Uri(review.Link, "/"), request.UrlReferrer);
        await _page.CloseAsync();
    }

    private async Task<ReviewProcess> OpenAsync(params string[] flags)
    {
        var review = await ReviewAsync(flags);
        _page = await browser.OpenAsync(review.Link.AbsoluteUri, _faults.Enqueue);
        return review;
    }

    private Task<List<string>> DecisionsAsync() =>
        Database.RowsAsync("SELECT row_key, decision, decided_by FROM geocode.decisions ORDER BY row_key");

    private async Task PressAsync(string key)
    {
        await SeeAsync("body[aria-busy=false]", "");
        await _page.Keyboard.PressAsync(key);
        await SeeAsync("body[aria-busy=false]", "");
    }

    private async Task SeeAsync(string selector, string words)
    {
        try
        {
            await _page.WaitForFunctionAsync(
                "(selector, words) => document.querySelector(selector)?.textContent.includes(words)", selector, words);
        }
        catch (WaitTaskTimeoutException)
        {
            var text = await _page.EvaluateExpressionAsync<string>("document.body.innerText");
            Assert.Fail($"{selector} lacks \"{words}\". {string.Join(' ', _faults)}\n{text}");
        }
    }
}
