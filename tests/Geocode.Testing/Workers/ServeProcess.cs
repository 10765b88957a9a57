using Geocode.Testing.Processes;
using Geocode.Testing.Servers;

namespace Geocode.Testing.Workers;

/// <summary>A real <c>geocode serve</c> on a free port of the loopback address.</summary>
public sealed class ServeProcess : IAsyncDisposable
{
    private ServeProcess(string url, string[] flags) =>
        (Process, Http) = (GeocodeProcess.Start(["serve", "--urls", url, .. flags]), new() { BaseAddress = new(url) });

    public ChildProcess Process { get; }

    public HttpClient Http { get; }

    /// <summary>Returns when it is ready.</summary>
    public static async Task<ServeProcess> StartAsync(params string[] flags)
    {
        var server = new ServeProcess($"http://127.0.0.1:{FreePort.Next()}", flags);
        await Eventually.TrueAsync(server.IsReadyAsync);
        return server;
    }

    public ValueTask DisposeAsync()
    {
        Http.Dispose();
        return Process.DisposeAsync();
    }

    private async Task<bool> IsReadyAsync()
    {
        try
        {
            using var response = await Http.GetAsync("readyz");
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return Process.HasExited ? throw new InvalidOperationException($"The server ended.\n{Process.Error}") : false;
        }
    }
}
