namespace Geocode.Testing.Servers;

/// <summary>A virtual host of one test's own.</summary>
public sealed class TestVirtualHost(RabbitMqServer server, string name) : IAsyncDisposable
{
    public string Name => name;

    /// <summary>The value for <c>ConnectionStrings:RabbitMq</c>.</summary>
    public string Url { get; } = new UriBuilder(server.Process.Url) { Path = name }.Uri.ToString();

    /// <summary>The flag that points a <c>geocode</c> process at this virtual host.</summary>
    public string Flag => $"--ConnectionStrings:RabbitMq={Url}";

    /// <summary>Creates a virtual host on the shared server.</summary>
    public static async Task<TestVirtualHost> CreateAsync() =>
        await (await RabbitMqServer.SharedAsync()).CreateVirtualHostAsync();

    public async ValueTask DisposeAsync()
    {
        try
        {
            using var deleted = await server.Management.DeleteAsync($"vhosts/{name}");
        }
        catch (HttpRequestException)
        {
            // A test left its own server down; the data goes with the server.
        }
    }
}
