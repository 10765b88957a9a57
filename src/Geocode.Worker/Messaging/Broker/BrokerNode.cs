using RabbitMQ.Client;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>One host of the broker's URL.</summary>
internal sealed class BrokerNode
{
    private readonly int _port;

    public BrokerNode(Uri url)
    {
        // Many tools read a lone slash as the default virtual host, though the specification makes it the empty name.
        Url = new(url.GetLeftPart(UriPartial.Authority) + (url.AbsolutePath is "/" or "//" ? "/%2f" : url.AbsolutePath));
        _port = new ConnectionFactory { Uri = Url }.Endpoint.Port;
    }

    /// <summary>With the password, and without the parameters.</summary>
    public Uri Url { get; }

    public override string ToString() => $"{Url.Host}:{_port}";
}
