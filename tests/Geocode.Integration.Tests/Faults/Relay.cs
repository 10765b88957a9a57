using System.Net;
using System.Net.Sockets;

namespace Geocode.Integration.Tests.Faults;

/// <summary>A loopback port in front of a real server, which fails as a load balancer or a network does.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _server;
    private volatile TaskCompletionSource? _stall;

    public Relay(string serverUrl)
    {
        _server = new(serverUrl);
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Url =>
        new UriBuilder(_server) { Host = "127.0.0.1", Port = ((IPEndPoint)_listener.LocalEndpoint).Port }.Uri.ToString();

    /// <summary>Stops reading what clients send, so that their buffers fill.</summary>
    public void Stall() => _stall = new();

    /// <summary>Drops the stalled connections, and serves new ones.</summary>
    public void Cut() => Interlocked.Exchange(ref _stall, null)!.SetResult();

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient(_server.Host, _server.Port);
        var (near, far) = (client.GetStream(), server.GetStream());
        await Task.WhenAny(ForwardAsync(near, far), far.CopyToAsync(near));
    }

    private async Task ForwardAsync(Stream client, Stream server)
    {
        var buffer = new byte[1 << 16];
        for (int count; (count = await client.ReadAsync(buffer)) > 0; await server.WriteAsync(buffer.AsMemory(0, count)))
        {
            if (_stall is { } stall)
            {
                await stall.Task;
                return;
            }
        }
    }
}
