using System.Net;
using System.Text.Json.Nodes;
using Geocode.Integration.Tests.Messaging.Contract;
using Geocode.Worker.Messaging;

namespace Geocode.Integration.Tests.Http;

[Collection(nameof(HttpDoors))]
public sealed class MessageRouteTests(HttpDoors doors)
{
    [Theory]
    [InlineData("resolve", "AddressResolved", """{"address":{"street":"Römerberg 23","zip":60311,"floor":"2"}}""", "floor")]
    [InlineData("resolve", "AddressResolved", """{"address":{}}""", "invalid")]
    [InlineData("resolve-batch", "AddressesResolved", """{"items":[{"address":{"text":"Zeil"}},{"address":7}]}""", "Zeil")]
    [InlineData("complete", "AddressCompleted", """{"text":"Neust","near":{"lat":54,"lon":10.8},"limit":1}""", "Holstein")]
    [InlineData("reverse", "PositionResolved", """{"lat":50.1104,"lon":8.6817,"radiusMetres":5}""", "\"distanceMetres\":0")]
    public async Task A_message_gets_the_same_answer_as_on_its_queue_and_is_not_stored(
        string door, string type, string body, string words)
    {
        var (id, url) = (Guid.NewGuid().ToString(), $"v1/{door}?api_key={HttpDoors.Key}");
        var message = $$"""{"requestId":"{{id}}",{{body[1..]}}""";

        var overHttp = await doors.Guarded.PostAsync(url, new StringContent(message)).JsonAsync();
        var stored = await doors.Sidecar.Database.RowsAsync($"SELECT 1 FROM geocode.results WHERE request_id = '{id}'");
        var onQueue = await doors.Sidecar.Client.AskAsync($"geocode.{door}", message);

        Assert.Empty(stored);
        Assert.Equal(type, onQueue.Properties.Type);
        Assert.True(JsonNode.DeepEquals(onQueue.Json, overHttp), $"{onQueue.Json}\n{overHttp}");
        Assert.Contains(words, overHttp.ToJsonString());
        Schemas.AssertValid(type, overHttp);
    }

    [Theory]
    [InlineData("resolve-batch", """{"items":[]}""", "no items")]
    [InlineData("complete", """{"text":""", "not valid JSON")]
    [InlineData("complete", """{"text":" "}""", "text is empty")]
    [InlineData("complete", """{"text":"a","limit":101}""", "limit must be")]
    [InlineData("complete", """{"text":"a","near":{"lat":50}}""", "lon, must be")]
    [InlineData("complete", """{"requestId":"\u0000","text":"a"}""", "requestId")]
    [InlineData("reverse", """{"lon":8}""", "lat, must be")]
    [InlineData("reverse", """{"lat":"north","lon":8}""", "wrong type")]
    [InlineData("reverse", """{"lat":50,"lon":8,"radiusMetres":-1}""", "radius must be")]
    public async Task What_a_queue_refuses_is_a_problem_with_the_same_reason(string door, string message, string words)
    {
        var onQueue = (await doors.Sidecar.Client.AskAsync($"geocode.{door}", message)).Json;

        Assert.Equal("invalid", (string?)onQueue["status"]);
        Assert.Contains(words, (string?)onQueue["reason"]);
        await doors.Open.PostAsync($"v1/{door}", new StringContent(message))
            .IsProblemAsync(HttpStatusCode.BadRequest, (string)onQueue["reason"]!);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_body_past_the_limit_is_refused_whether_or_not_it_tells_its_length(bool isChunked)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "v1/resolve")
        {
            Content = new StringContent(new string(' ', MessageLimits.Bytes + 1)),
            Headers = { TransferEncodingChunked = isChunked },
        };

        await doors.Open.SendAsync(request).IsProblemAsync(HttpStatusCode.RequestEntityTooLarge, "4 MiB");
    }

    [Fact]
    public async Task An_unknown_route_or_method_is_a_problem_too()
    {
        await doors.Open.GetAsync("metrics").IsProblemAsync(HttpStatusCode.NotFound, "No route");
        await doors.Open.GetAsync("v1/resolve").IsProblemAsync(HttpStatusCode.MethodNotAllowed, "No route");
    }
}
