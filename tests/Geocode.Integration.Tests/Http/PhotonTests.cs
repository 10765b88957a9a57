using System.Net;
using System.Text.Json.Nodes;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Workers;
using Geocode.Worker.Http.Photon;

namespace Geocode.Integration.Tests.Http;

[Collection(nameof(HttpDoors))]
public sealed class PhotonTests(HttpDoors doors)
{
    [Theory]
    [InlineData("api?q=Römerbreg 23, Franfurt am Main&limit=1", "matched house Römerberg 23")]
    [InlineData("api/?q=Marie&lang=de&zoom=12&location_bias_scale=0.1&dedupe=0&limit=1", "uncertain street Marienplatz")]
    [InlineData("api?q=Hamb&limit=1", "partial city Hamburg")]
    [InlineData("api?q=Neust&lat=54&lon=10.8&limit=2", "partial city Neustadt in Holstein|partial city Neustadt am Rübenberge")]
    [InlineData("api?q=Frankfurt&bbox=14,52,15,53&layer=city&layer=state&limit=999", "partial city Frankfurt (Oder)")]
    [InlineData("api?q=Römerberg 23, Frankfurt am Main&bbox=170,-20,-170,60", "")]
    [InlineData("api?q=Berlin&layer=country", "")]
    [InlineData("api?q=Hamb&countrycode=de&limit=1", "partial city Hamburg")]
    [InlineData("api?q=Hamb&countrycode=AT", "")]
    [InlineData("structured?street=Marienplatz&city=Munich&countrycode=DE", "matched street Marienplatz")]
    [InlineData("structured?street=Marienplatz&housenumber=8&city=Munich&postcode=80331", "matched house Marienplatz 8")]
    [InlineData("structured?district=Kreuzberg&city=Berlin&limit=1", "partial district Kreuzberg")]
    [InlineData("reverse?lat=50.1104&lon=8.6817", "house Römerberg 23")]
    [InlineData("reverse?lat=50.1104&lon=8.6817&layer=street", "street Römerberg")]
    [InlineData("reverse?lat=50.2&lon=8.6817", "")]
    [InlineData("reverse?lat=50.2&lon=8.6817&radius=20&layer=city", "city Frankfurt am Main")]
    public async Task A_route_answers_with_the_features_asked_for(string url, string features)
    {
        static string Line(JsonNode found) =>
            $"{found["status"]} {found["type"]} {found["name"]}{found["street"]} {found["housenumber"]}".Trim();

        var answer = await doors.Open.GetAsync(url).JsonAsync();

        Assert.Equal("FeatureCollection", (string?)answer["type"]);
        Assert.Equal(features, string.Join('|', answer["features"]!.AsArray().Select(feature => Line(feature!["properties"]!))));
    }

    [Theory]
    [InlineData("api?q=Berlin&osm_tag=tourism:museum", "osm_tag is not supported")]
    [InlineData("reverse?lat=1&lon=1&exclude=osm.amenity", "exclude is not supported")]
    [InlineData("api?q=Berlin&country=FR", "country is unknown")]
    [InlineData("api?q=", "q is missing")]
    [InlineData("api?q=a&q=b", "q is given more than once")]
    [InlineData("api?q=a&limit=0", "limit must be")]
    [InlineData("api?q=a&lat=50", "lon, must be")]
    [InlineData("api?q=a&bbox=1,2,3", "bbox must be")]
    [InlineData("api?q=a&layer=shop", "layer must be")]
    [InlineData("api?q=a&countrycode=Germany", "countrycode must be")]
    [InlineData("structured", "empty")]
    [InlineData("reverse?lat=NaN&lon=1", "lat, must be")]
    [InlineData("reverse?lat=1&lon=1&radius=5001", "radius must be")]
    public Task A_parameter_that_cannot_be_honoured_is_refused_by_name(string url, string words) =>
        doors.Open.GetAsync(url).IsProblemAsync(HttpStatusCode.BadRequest, words);

    [Fact]
    public async Task A_country_is_refused_where_the_reference_names_none_and_lies_near_a_border()
    {
        var file = Path.GetTempFileName();
        await File.WriteAllTextAsync(file, "street,number,city,lat,lon\nMarkt,1,Aachen,50.776,6.084");
        await using var server = await ServeProcess.StartAsync("--reference", file);
        File.Delete(file);

        await server.Http.GetAsync("api?q=Markt&countrycode=NL").IsProblemAsync(HttpStatusCode.BadRequest, "which country");
    }

    [Fact]
    public async Task Geopy_finds_an_address_and_the_address_of_its_position()
    {
        const string Program = """
            import sys
            from geopy.geocoders import Photon
            photon = Photon(domain=sys.argv[1], scheme="http", timeout=60, proxies={})
            house = photon.geocode("Marienplats 8, Munich", language="en")
            print(house.raw["properties"]["status"], house.latitude, house.longitude)
            print(photon.reverse(house.point).address.split(", ")[:3])
            print(photon.geocode("Neustadt", location_bias=(54, 10.8)).raw["properties"]["name"])
            print(len(photon.geocode("Neustadt", exactly_one=False, bbox=[(52, 9), (55, 11)])))
            print(photon.geocode("Qxzvw"))
            """;
        await DebianPackages.InstallAsync("python3-geopy");

        await using var python = ChildProcess.Start(new("/usr/bin/python3", ["-c", Program, doors.Open.BaseAddress!.Authority]));

        Assert.Equal(
            "matched 48.1376 11.576\n['8', 'Marienplatz', '80331']\nNeustadt in Holstein\n2\nNone\n",
            (await python.WaitAsync()).EnsureSuccess().Output);
    }

    [Fact]
    public async Task The_status_is_Photons() =>
        Assert.Equal("Ok", (string?)(await doors.Open.GetAsync("status").JsonAsync())["status"]);

    [Fact]
    public async Task The_OpenAPI_document_and_the_manual_have_every_route_and_parameter()
    {
        var paths = (await doors.Open.GetAsync("openapi/v1.json").JsonAsync())["paths"]!.AsObject();
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/lookups.md"));
        var parameters = paths.SelectMany(path => path.Value!["get"]?["parameters"]?.AsArray() ?? [])
            .Select(parameter => (string)parameter!["name"]!).ToList();

        Assert.Equal(
            ["/api", "/reverse", "/status", "/structured", "/v1/complete", "/v1/resolve", "/v1/resolve-batch", "/v1/reverse"],
            paths.Select(path => path.Key).Order(StringComparer.Ordinal));
        Assert.Contains("ResolveAddress", paths["/v1/resolve"]!["post"]!["requestBody"]!.ToJsonString());
        Assert.Contains("housenumber", parameters);
        Assert.All(paths, path => Assert.Contains($"{path.Key}`", manual));
        Assert.All(parameters.Concat(PhotonParameters.Unsupported), name => Assert.Contains($"`{name}`", manual));
    }
}
