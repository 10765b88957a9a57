using System.Net;
using System.Text.Json.Nodes;
using Geocode.Testing;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Http;

/// <summary>
/// The two ways to serve the routes, on the sample: <c>geocode serve</c> as it comes, and a worker with keys, room for two
/// requests, and every log switched on.
/// </summary>
public sealed class HttpDoors : IAsyncLifetime
{
    public const string Key = "first-secret", OtherKey = "second-secret", Origin = "https://shop.example";

    public ServeProcess Server { get; private set; } = null!;

    public Sidecar Sidecar { get; private set; } = null!;

    public HttpClient Open => Server.Http;

    public HttpClient Guarded { get; } = new() { BaseAddress = new($"http://127.0.0.1:{FreePort.Next()}") };

    public async Task InitializeAsync()
    {
        var server = ServeProcess.StartAsync("--reference", Repository.PathOf("db/sample"));
        Sidecar = await Sidecar.StartAsync(
            $"--Geocode:Http:Urls={Guarded.BaseAddress}", $"--Geocode:Http:ApiKeys={Key},{OtherKey}",
            $"--Geocode:Http:Origins:0={Origin}/", "--Geocode:Http:Hosts=*.shop.example", "--Geocode:Http:MaxRequests=2",
            "--Logging:LogLevel:Microsoft=Trace");
        Server = await server;
    }

    public async Task DisposeAsync()
    {
        Guarded.Dispose();
        await Server.DisposeAsync();
        await Sidecar.DisposeAsync();
    }
}

[CollectionDefinition(nameof(HttpDoors))]
public sealed class HttpDoorUsers : ICollectionFixture<HttpDoors>;

internal static class Responses
{
    public static async Task<JsonNode> JsonAsync(this Task<HttpResponseMessage> asked)
    {
        using var response = await asked;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, body);
        return JsonNode.Parse(body)!;
    }

    public static async Task IsProblemAsync(this Task<HttpResponseMessage> asked, HttpStatusCode status, string words)
    {
        using var response = await asked;
        var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

        Assert.Equal(status, response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal((int)status, (int)problem["status"]!);
        Assert.Contains(words, (string?)problem["detail"]);
    }
}
