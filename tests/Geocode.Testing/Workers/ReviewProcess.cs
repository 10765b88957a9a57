using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Geocode.Testing.Processes;

namespace Geocode.Testing.Workers;

/// <summary>A real <c>geocode review</c>, and a client that has its link.</summary>
public sealed class ReviewProcess : IAsyncDisposable
{
    private ReviewProcess(ChildProcess process) =>
        (Process, Http) = (process, new() { BaseAddress = new(process.Output.Trim()) });

    public ChildProcess Process { get; }

    public HttpClient Http { get; }

    public Uri Link => Http.BaseAddress!;

    /// <summary>Returns when it has printed its link.</summary>
    public static async Task<ReviewProcess> StartAsync(string source, params string[] flags)
    {
        var process = GeocodeProcess.Start(["review", source, .. flags]);
        await Eventually.TrueAsync(() => process.HasExited
            ? throw new InvalidOperationException($"The review ended.\n{process.Error}")
            : Task.FromResult(process.Output.EndsWith('\n')));
        return new(process);
    }

    /// <summary>Asks as the page does, and expects an answer.</summary>
    public async Task<JsonNode> AskAsync(string route, object request)
    {
        using var response = await Http.PostAsJsonAsync(route, request);
        var answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? JsonNode.Parse(answer)! : throw new HttpRequestException(answer);
    }

    /// <summary>Gives one verb to all rows of the case in an answer of the route <c>case</c>.</summary>
    public Task<JsonNode> DecideAsync(JsonNode turn, string verb, double? lat = null, double? lon = null) =>
        AskAsync("decide", new { verb, lat, lon, Rows = turn["case"]!["rows"]!.AsArray().Select(row => row!["ticket"]) });

    public ValueTask DisposeAsync()
    {
        Http.Dispose();
        return Process.DisposeAsync();
    }
}
