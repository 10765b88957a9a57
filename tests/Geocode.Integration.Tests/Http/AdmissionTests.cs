using System.Net;
using System.Net.Sockets;
using System.Text;
using Geocode.Integration.Tests.Messaging;
using Geocode.Testing;

namespace Geocode.Integration.Tests.Http;

[Collection(nameof(HttpDoors))]
public sealed class AdmissionTests(HttpDoors doors)
{
    private const string WithKey = $"api?q=Berlin&api_key={HttpDoors.Key}";

    [Theory]
    [InlineData("api?q=Berlin", null)]
    [InlineData("status?api_key=first", null)]
    [InlineData("reverse?lat=1&lon=1&api_key=", "Bearer wrong")]
    [InlineData("structured?city=Berlin", $"Basic {HttpDoors.Key}")]
    public Task Data_needs_a_key(string url, string? authorization) =>
        SendAsync(url, "Authorization", authorization).IsProblemAsync(HttpStatusCode.Unauthorized, "key");

    [Theory]
    [InlineData(WithKey, null)]
    [InlineData("api?q=Berlin", $"bearer {HttpDoors.OtherKey}")]
    [InlineData("readyz", null)]
    public async Task Either_key_is_taken_in_either_way_and_the_probe_needs_none(string url, string? authorization) =>
        Assert.NotEmpty((await SendAsync(url, "Authorization", authorization).JsonAsync()).AsObject());

    [Theory]
    [InlineData("localhost:2322", HttpStatusCode.OK)]
    [InlineData("[::1]:2322", HttpStatusCode.OK)]
    [InlineData("geo.shop.example", HttpStatusCode.OK)]
    [InlineData("other.example", HttpStatusCode.BadRequest)]
    [InlineData("localhost.other.example", HttpStatusCode.BadRequest)]
    public async Task Only_a_known_name_is_served(string host, HttpStatusCode status)
    {
        using var response = await SendAsync(WithKey, "Host", host);

        Assert.Equal(status, response.StatusCode);
    }

    [Theory]
    [InlineData(HttpDoors.Origin, true)]
    [InlineData("https://other.example", false)]
    public async Task Only_a_listed_page_may_read_the_answers(string origin, bool isAllowed)
    {
        using var ask = new HttpRequestMessage(HttpMethod.Options, "v1/resolve")
        {
            Headers = { { "Origin", origin }, { "Access-Control-Request-Method", "POST" } },
        };
        using var preflight = await doors.Guarded.SendAsync(ask);
        using var answer = await SendAsync(WithKey, "Origin", origin);

        Assert.Equal(HttpStatusCode.NoContent, preflight.StatusCode);
        Assert.All(
            [preflight, answer], response => Assert.Equal(isAllowed, response.Headers.Contains("Access-Control-Allow-Origin")));
    }

    [Fact]
    public async Task An_overload_gets_429_while_the_queues_and_the_probe_go_on()
    {
        using (await BeginUnfinishedRequestAsync())
        using (await BeginUnfinishedRequestAsync())
        {
            await doors.Guarded.GetAsync(WithKey).IsProblemAsync(HttpStatusCode.TooManyRequests, "Try again");
            await doors.Guarded.GetAsync("readyz").JsonAsync();
            var reply = await doors.Sidecar.Client.AskAsync(Requests.Resolve, Requests.One("overload"));
            Assert.Equal("matched", (string?)reply.Json["result"]!["status"]);
        }

        await Eventually.TrueAsync(async () => (await doors.Guarded.GetAsync(WithKey)).IsSuccessStatusCode);
        Assert.True(await doors.Sidecar.Worker.MetricAsync("geocode_http_requests_total", "code=\"429\"") >= 1);
    }

    [Fact]
    public async Task No_query_or_key_reaches_the_log_and_no_route_the_port_of_the_probes()
    {
        await doors.Guarded.GetAsync($"api?q=Geheimweg&api_key={HttpDoors.Key}").JsonAsync();
        await doors.Guarded.GetAsync("api?q=Geheimweg&api_key=wrong-secret").IsProblemAsync(HttpStatusCode.Unauthorized, "key");

        // The probes' server does log its URLs, and this one comes after anything that the requests above could cause.
        await doors.Sidecar.Worker.ProbeAsync("healthz?marker");
        await Eventually.TrueAsync(() => Task.FromResult(doors.Sidecar.Worker.Log.Contains("?marker", StringComparison.Ordinal)));

        Assert.DoesNotMatch("Geheimweg|-secret", doors.Sidecar.Worker.Log);
        using var onProbePort = await doors.Guarded.GetAsync(new Uri(doors.Sidecar.Worker.Url, "status"));
        Assert.Equal(HttpStatusCode.NotFound, onProbePort.StatusCode);
    }

    /// <summary>The server says "100 Continue" when the route begins to read, so from then on the request is in hand.</summary>
    private async Task<TcpClient> BeginUnfinishedRequestAsync()
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, doors.Guarded.BaseAddress!.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"POST /v1/resolve?api_key={HttpDoors.Key} HTTP/1.1\r\n"
            + "Host: localhost\r\nExpect: 100-continue\r\nContent-Length: 100000\r\n\r\n"));
        using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
        Assert.Equal("HTTP/1.1 100 Continue", await reader.ReadLineAsync());

        // Enough to stay above the least rate at which a body must arrive.
        await client.GetStream().WriteAsync(new byte[90_000]);
        return client;
    }

    private async Task<HttpResponseMessage> SendAsync(string url, string header, string? value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (value is not null)
        {
            request.Headers.TryAddWithoutValidation(header, value);
        }

        return await doors.Guarded.SendAsync(request);
    }
}
