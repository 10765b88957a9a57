using System.Collections.Concurrent;
using Geocode.Integration.Tests.Report;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Http;

/// <summary>What the sample lacks: named places, corners, and namesakes that only their territory tells apart.</summary>
public sealed class PlaceLookupTests(PlaceLookupTests.Region region, Chromium browser)
    : IClassFixture<PlaceLookupTests.Region>, IClassFixture<Chromium>
{
    [Theory]
    [InlineData("api?q=Quirin Bakery, Springfield&bbox=-90,39,-89,40", "ambiguous 39.801|ambiguous 39.809")]
    [InlineData("api?q=Zephyr Lighthouse, Oakhaven&limit=1", "matched 41.001")]
    [InlineData("api?q=Maple Avenue %26 Walnut Street, Springfield&limit=1", "matched 39.805")]
    [InlineData("reverse?lat=39.8011&lon=-89.65", " 39.801")]
    [InlineData("structured?street=Maple Avenue&city=Springfield&state=Illinois&limit=1", "matched 39.8")]
    [InlineData("structured?street=Maple Avenue&city=Springfield&county=Hampden&limit=1", "matched 42.1")]
    [InlineData("structured?street=Maple Avenue&city=Springfield&county=Hampden&state=MA&limit=1", "matched 42.1")]
    [InlineData("structured?street=Maple Avenue&city=Springfield&countrycode=CA", "matched 44.67")]
    public async Task A_route_answers_with_the_verdict_and_latitude_of_what_is_meant(string url, string features)
    {
        var answer = await region.Server.Http.GetAsync(url).JsonAsync();

        Assert.Equal(features, string.Join('|', answer["features"]!.AsArray()
            .Select(feature => $"{feature!["properties"]!["status"]} {feature["geometry"]!["coordinates"]![1]}").Order()));
    }

    [Fact]
    public async Task The_page_shows_the_branch_that_is_chosen_and_the_corner_that_is_typed()
    {
        var faults = new ConcurrentQueue<string>();
        await using var page = await browser.OpenAsync(region.Server.Http.BaseAddress!.AbsoluteUri, faults.Enqueue);
        Task SeeAsync(string selector, string words) => page.WaitForFunctionAsync(
            "(selector, words) => document.querySelector(selector)?.textContent.includes(words)", selector, words);
        await page.WaitForSelectorAsync("#text:focus");

        var branches = new List<string>();
        foreach (var offer in (string[])["#offer-0", "#offer-1"])
        {
            await page.EvaluateExpressionAsync("text.select()");
            await page.Keyboard.TypeAsync("Quirin Bak");
            await SeeAsync(offer, "Quirin Bakery, Maple Avenue");
            await page.ClickAsync(offer);
            await SeeAsync("#result li", "Quirin Bakery");
            branches.Add(await page.EvaluateExpressionAsync<string>("result.querySelector('li p').textContent"));
        }

        Assert.Equal(["39.801000, -89.650000 (house)", "39.809000, -89.650000 (house)"], branches.Order());
        await page.EvaluateExpressionAsync("text.select()");
        await page.Keyboard.TypeAsync("Maple Ave and Walnut St, Springfield\n");
        await SeeAsync("#result li", "Maple Avenue & Walnut Street");
        await SeeAsync("#result li", "39.805000");
        Assert.Empty(faults);
    }

    public sealed class Region : IAsyncLifetime
    {
        private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("geocode-places-");

        public ServeProcess Server { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            Write("towns", """
                id,name,lat,lon,country,region,county
                1,Springfield,39.8,-89.65,US,Illinois,Sangamon
                2,Springfield,42.1,-72.59,US,Massachusetts,Hampden
                3,Springfield,44.67,-64.85,CA,Nova Scotia,Annapolis
                4,Oakhaven,41,-72,US,New York,Suffolk
                """);
            Write("streets", """
                id,town_id,name,lat,lon
                1,1,Maple Avenue,39.8,-89.65
                2,1,Walnut Street,39.805,-89.66
                3,2,Maple Avenue,42.1,-72.59
                4,3,Maple Avenue,44.67,-64.85
                """);
            Write("places", """
                id,town_id,street_id,name,lat,lon
                1,1,1,Quirin Bakery,39.801,-89.65
                2,1,1,Quirin Bakery,39.809,-89.65
                3,4,,Zephyr Lighthouse,41.001,-72
                """);
            Write("crossings", "street_id,other_street_id,lat,lon\n1,2,39.805,-89.65");
            Server = await ServeProcess.StartAsync("--reference", _folder.FullName);
        }

        public async Task DisposeAsync()
        {
            await Server.DisposeAsync();
            _folder.Delete(recursive: true);
        }

        private void Write(string table, string rows) => File.WriteAllText(Path.Combine(_folder.FullName, $"{table}.csv"), rows);
    }
}
