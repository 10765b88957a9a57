using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Testing.Workers;

/// <summary>A real <c>geocode run</c>, and what it serves over HTTP.</summary>
public sealed class WorkerProcess : IAsyncDisposable
{
    private readonly HttpClient _http;

    /// <param name="flags">Its settings.</param>
    /// <param name="environment">Further variables, as <c>NAME=value</c>; a name alone is removed.</param>
    public WorkerProcess(IEnumerable<string> flags, params string[] environment)
        : this(GeocodeProcess.Program, flags, environment)
    {
    }

    public WorkerProcess(string program, IEnumerable<string> flags, string[] environment)
    {
        var url = $"http://127.0.0.1:{FreePort.Next()}";
        var start = GeocodeProcess.StartInfoOf(program, ["run", "--urls", url, .. flags]);
        foreach (var variable in environment.Select(text => text.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable.ElementAtOrDefault(1);
        }

        Process = ChildProcess.Start(start);
        _http = new() { BaseAddress = new(url) };
    }

    public ChildProcess Process { get; }

    /// <summary>Where its probes are.</summary>
    public Uri Url => _http.BaseAddress!;

    public string Log => Process.Error;

    public async Task<bool> IsReadyAsync() => (await ProbeAsync("readyz")).Status == HttpStatusCode.OK;

    public Task UntilReadyAsync() => UntilAsync(IsReadyAsync);

    /// <summary>Waits until a health check says the given words; <c>ok</c> for one that passes.</summary>
    public Task UntilCheckSaysAsync(string check, string words) => UntilAsync(async () =>
        (await ProbeAsync("healthz")).Report?["checks"]![check]!.ToString().Contains(words, StringComparison.Ordinal) == true);

    public Task UntilServingAsync(long version) =>
        UntilAsync(async () => (long?)(await ProbeAsync("healthz")).Report?["referenceVersion"] == version);

    /// <summary>Like <see cref="Eventually"/>, but a failure shows the worker's health and log.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition)
    {
        try
        {
            await Eventually.TrueAsync(async () => Process.HasExited ? throw new TimeoutException() : await condition());
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"The worker never got there.\n{(await ProbeAsync("healthz")).Report}\n{Log}");
        }
    }

    /// <summary>Both parts are null while nothing listens.</summary>
    public async Task<(HttpStatusCode? Status, JsonNode? Report)> ProbeAsync(string path)
    {
        try
        {
            using var response = await _http.GetAsync(path);
            return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync()));
        }
        catch (HttpRequestException)
        {
            return default;
        }
    }

    public Task<string> MetricsAsync() => _http.GetStringAsync("metrics");

    /// <summary>
    /// The sum of a metric over the series that have all the given labels, each written as <c>name="value"</c>.
    /// </summary>
    public async Task<double> MetricAsync(string name, params string[] labels) =>
        (await MetricsAsync()).Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name && labels.All(line.Contains))
            .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 1)..].Split(' ')[1], CultureInfo.InvariantCulture));

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return Process.DisposeAsync();
    }
}
