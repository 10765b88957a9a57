using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Geocode.Testing.Servers;

/// <summary>A real RabbitMQ: in a container where a Docker engine answers, and a private local one otherwise.</summary>
public sealed class RabbitMqServer : IAsyncDisposable
{
    private static readonly Lazy<Task<RabbitMqServer>> Shared = new(StartAsync);

    private RabbitMqServer(IServer process, int managementPort)
    {
        Process = process;
        Management = new() { BaseAddress = new($"http://{process.Url.Host}:{managementPort}/api/") };
        Management.DefaultRequestHeaders.Authorization = new(
            "Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(process.Url.UserInfo)));
        Management.DefaultRequestHeaders.ConnectionClose = true;
    }

    /// <summary>Stops, kills, freezes and starts it. Never do that to the shared server.</summary>
    public IServer Process { get; }

    /// <summary>The broker's HTTP API, signed in.</summary>
    public HttpClient Management { get; }

    /// <summary>The one server for all tests that do it no harm. It ends with this process.</summary>
    public static Task<RabbitMqServer> SharedAsync() => Shared.Value;

    /// <summary>Starts a server for the caller alone.</summary>
    public static async Task<RabbitMqServer> StartAsync()
    {
        if (await ContainerServer.EngineAnswersAsync())
        {
            var port = FreePort.Next();
            var container = ContainerServer.RabbitMq(port);
            await container.StartAsync();
            return new(container, port);
        }

        var local = new LocalServer("rabbitmq", "management");
        await local.StartAsync();
        return new(local, local.Port("management"));
    }

    /// <summary>Starts a cluster for the caller alone, always from local servers.</summary>
    public static async Task<RabbitMqServer[]> StartClusterAsync(int size)
    {
        var nodes = Enumerable.Range(0, size).Select(_ => new LocalServer("rabbitmq", "management")).ToList();
        await nodes[0].StartAsync();
        foreach (var node in nodes.Skip(1))
        {
            await node.JoinAsync(nodes[0]);
            await node.StartAsync();
        }

        RabbitMqServer[] cluster = [.. nodes.Select(node => new RabbitMqServer(node, node.Port("management")))];
        var members = await cluster[0].Management.GetFromJsonAsync<JsonArray>("nodes");
        return members!.Count == size ? cluster : throw new InvalidOperationException($"{members.Count} nodes have joined.");
    }

    /// <summary>Creates a virtual host that no other test sees.</summary>
    public async Task<TestVirtualHost> CreateVirtualHostAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var created = await Management.PutAsJsonAsync($"vhosts/{name}", new { });
        created.EnsureSuccessStatusCode();
        using var permitted = await Management.PutAsJsonAsync(
            $"permissions/{name}/geocode", new { configure = ".*", write = ".*", read = ".*" });
        permitted.EnsureSuccessStatusCode();
        return new(this, name);
    }

    public ValueTask DisposeAsync()
    {
        Management.Dispose();
        return Process.DisposeAsync();
    }
}
