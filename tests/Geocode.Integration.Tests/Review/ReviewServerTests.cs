using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Geocode.Testing;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Learning;

namespace Geocode.Integration.Tests.Review;

public sealed class ReviewServerTests : ReviewTest
{
    [Fact]
    public async Task Only_the_page_itself_with_its_token_is_served_and_bad_requests_are_explained()
    {
        Assert.Contains("has no stored results", (await GeocodeAsync("review", "customers")).Error);
        await ValidateNewAsync("Marktplatz|3|");
        await using var review = await ReviewAsync();
        var token = review.Link.AbsolutePath.Trim('/');
        async Task<HttpStatusCode> SendAsync(string path, string? header = null, string type = "application/json")
        {
            var method = path.EndsWith("case", StringComparison.Ordinal) ? HttpMethod.Post : HttpMethod.Get;
            using var request = new HttpRequestMessage(method, path);
            request.Content = new StringContent("{}", null, type);
            if (header?.Split(": ") is [var name, var value])
            {
                request.Headers.Add(name, value);
            }

            using var response = await review.Http.SendAsync(request);
            return response.StatusCode;
        }

        Assert.Matches(@"\Ahttp://127\.0\.0\.1:\d+/[0-9a-f]{32}/\z", review.Link.AbsoluteUri);
        Assert.Equal(HttpStatusCode.OK, await SendAsync("case", $"Origin: http://{review.Link.Authority}"));
        Assert.Equal(HttpStatusCode.OK, await SendAsync($"/{token}", "Sec-Fetch-Site: cross-site"));
        foreach (var path in (string[])["/", "/case", "/review.js", $"/{new string('0', 32)}/case", $"/{token}x/case"])
        {
            Assert.Equal(HttpStatusCode.Forbidden, await SendAsync(path));
        }

        Assert.Equal(HttpStatusCode.BadRequest, await SendAsync("case", "Host: other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("case", "Origin: http://other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync("case", "Sec-Fetch-Site: same-site"));
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, await SendAsync("case", type: "text/plain"));
        using var page = await review.Http.GetAsync("");
        Assert.Equal(Worker.Web.EmbeddedPage.StrictPolicy, page.Headers.GetValues("Content-Security-Policy").Single());

        const string Row = """ "rows": [{"key": "1", "revision": 0}] """;
        foreach (var (route, body) in (IEnumerable<(string, string)>)[
            ("decide", "{}"), ("decide", """{"verb": "dismiss", "rows": [null]}"""), ("decide", $$"""{"verb": 9, {{Row}}}"""),
            ("decide", $$"""{"verb": "pick", {{Row}}}"""), ("decide", $$"""{"verb": "position", "lat": 91, "lon": 7, {{Row}}}"""),
            ("decide", $$"""{"verb": "dismiss", "lessons": [{"kind": "street"}], {{Row}}}"""),
            ("map", """{"lat": "NaN", "lon": 7, "radiusMetres": 1}"""), ("search", """{"text": null, "address": {}}""")])
        {
            using var response = await review.Http.PostAsJsonAsync(route, JsonNode.Parse(body));
            Assert.Equal((body, HttpStatusCode.BadRequest), (body, response.StatusCode));
        }

        Assert.Equal(["1"], await Shop.ReviewAsync("row_key"));
        var ended = (await review.Process.TerminateAsync()).EnsureSuccess();
        Assert.DoesNotContain(token, ended.Error);
    }

    [Fact]
    public async Task A_large_group_comes_in_turns_and_a_row_that_changes_is_left_for_the_next_validation()
    {
        await ValidateNewAsync([.. Enumerable.Repeat("Marktplatz|3|", Backlog.MostRows + 3)]);
        await SqlAsync("UPDATE customers SET lat = 'NaN', lon = 7 WHERE id = 3");
        await using var review = await ReviewAsync("--Geocode:Reindex:PollInterval=00:00:00.1");
        var first = await review.AskAsync("case", new { });
        await SqlAsync("UPDATE customers SET house_no = '4' WHERE id = 1; UPDATE customers SET lat = 1, lon = 1 WHERE id = 2");

        var outcome = await review.DecideAsync(first, "dismiss");
        var second = await review.AskAsync("case", new { Key = "1" });
        await review.DecideAsync(second, "dismiss");
        var last = await review.AskAsync("case", new { Key = "1" });

        Assert.Equal((Backlog.MostRows - 2, 2), (outcome["done"]!.AsArray().Count, (int)outcome["refused"]!));
        Assert.Equal(
            ["2", "1001", "1002", "1003"], second["case"]!["rows"]!.AsArray().Select(row => $"{row!["ticket"]!["key"]}"));
        Assert.Equal((null, 1), (last["case"], (int)last["openRows"]!));

        // The search comes to know what anybody has taught since the start.
        await ValidateNewAsync("Qwrtzweg|1|Bonn");
        await DecideAsync(1004, At(50.71, 7.12), new Lesson(LessonKind.Street));
        await Eventually.TrueAsync(async () => (await review.AskAsync("search", new { Text = "qwrtz", Address = new { } }))
            .AsArray().Any(offer => (string?)offer!["streetId"] == "-1"));
    }
}
