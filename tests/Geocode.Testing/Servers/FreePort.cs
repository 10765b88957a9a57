using System.Net;
using System.Net.Sockets;

namespace Geocode.Testing.Servers;

/// <summary>
/// Hands out unused loopback ports from below the range that the kernel gives to clients, so that they stay unused.
/// </summary>
public static class FreePort
{
    private const int First = 25_000;
    private const int Count = 7_000;
    private static int _next = Random.Shared.Next(Count);

    public static int Next()
    {
        while (true)
        {
            var port = First + (Interlocked.Increment(ref _next) % Count);
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Taken: try the next.
            }
        }
    }
}
