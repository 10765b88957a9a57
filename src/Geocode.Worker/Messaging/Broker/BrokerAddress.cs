using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Web;
using MassTransit;
using Microsoft.Extensions.Configuration;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>The setting <c>ConnectionStrings:RabbitMq</c>, applied alike to MassTransit and to the plain client.</summary>
internal sealed class BrokerAddress
{
    private const string Key = "ConnectionStrings:RabbitMq";

    /// <summary>
    /// The most that any broker can be set to. A message above the client's bound would close the connection for ever.
    /// </summary>
    private const uint LargestMessage = 512 << 20;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    private readonly BrokerNode[] _nodes;
    private readonly TimeSpan _heartbeat;
    private readonly X509Certificate2Collection _authorities = [];
    private readonly X509Certificate2? _clientCertificate;
    private volatile BrokerNode _node;

    private BrokerAddress(Uri[] urls)
    {
        var query = HttpUtility.ParseQueryString(urls[0].Query);
        if (query.AllKeys.Except(["heartbeat", "cacertfile", "certfile", "keyfile"]).Any())
        {
            throw new UserErrorException($"{Key} has an unknown parameter. Use heartbeat, cacertfile, certfile or keyfile.");
        }

        _nodes = Array.ConvertAll(urls, url => new BrokerNode(url));
        _node = _nodes[0];
        _heartbeat = TimeSpan.FromSeconds(ushort.Parse(query["heartbeat"] ?? "10", provider: null));
        if (urls[0].Scheme == "amqp" && query.AllKeys.Any(key => key != "heartbeat"))
        {
            throw new UserErrorException($"{Key} names a certificate, but amqp:// does not use TLS. Write amqps://.");
        }

        if (query["cacertfile"] is { } authorities)
        {
            _authorities.ImportFromPemFile(authorities);
        }

        if (query["certfile"] is { } certificate)
        {
            _clientCertificate = X509Certificate2.CreateFromPemFile(certificate, query["keyfile"]);
        }
    }

    /// <summary>The node that answered last, and is asked first.</summary>
    public BrokerNode Node => _node;

    public IReadOnlyList<BrokerNode> Nodes => _nodes;

    public static BrokerAddress From(IConfiguration settings) => From(settings[Key]);

    public static BrokerAddress From(string? url)
    {
        const string Remedy = "Set it to a URL such as amqp://user:password@localhost:5672/vhost; commas part several hosts.";
        if (string.IsNullOrWhiteSpace(url))
        {
            throw new UserErrorException($"{Key} is not set (in the environment: ConnectionStrings__RabbitMq). {Remedy}");
        }

        try
        {
            return new(BrokerUrl.Split(url));
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
            // The cause stays out, because it may quote the password.
            throw new UserErrorException($"{Key} is not an amqp:// or amqps:// URL. {Remedy}");
        }
        catch (Exception error) when (error is IOException or CryptographicException or UnauthorizedAccessException)
        {
            throw new UserErrorException($"A certificate named in {Key} is unusable: {error.Message}", error);
        }
    }

    /// <summary>Connects once, to the first node that answers; a connection that is lost stays lost.</summary>
    /// <exception cref="UserErrorException">No node answers, or all refuse.</exception>
    public async Task<IConnection> ConnectAsync(string clientName, CancellationToken cancellation)
    {
        var first = Array.IndexOf(_nodes, _node);
        var failures = new List<string>();
        foreach (var node in _nodes[first..].Concat(_nodes[..first]))
        {
            // The client's own timeout ends with the TCP handshake, which the kernel also does for a node that hangs.
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(ConnectTimeout);
            try
            {
                var connection = await FactoryFor(node).CreateConnectionAsync(clientName, patience.Token);
                _node = node;
                return connection;
            }
            catch (Exception error) when (error is BrokerUnreachableException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                var cause = patience.IsCancellationRequested ? $"No answer within {ConnectTimeout.Seconds} seconds"
                    : error.GetBaseException() is OperationInterruptedException { ShutdownReason: { } refusal }
                        ? refusal.ReplyText
                    : error.GetBaseException().Message;
                failures.Add($"{node}: {cause.TrimEnd('.')}");
            }
        }

        // Sorted, so that the same trouble reads the same, and is logged once.
        var causes = string.Join("; at ", failures.Order(StringComparer.Ordinal));
        throw new UserErrorException($"Cannot connect to RabbitMQ at {causes}. Check the broker and {Key}.");
    }

    /// <summary>A node that hangs, or is cut off from the others, may still take a connection. So it is asked last.</summary>
    public void MoveOn() => _node = _nodes[(Array.IndexOf(_nodes, _node) + 1) % _nodes.Length];

    /// <summary>MassTransit's own list of nodes would hold all their certificates against one name.</summary>
    public void Configure(IRabbitMqBusFactoryConfigurator bus, BrokerNode node, string clientName)
    {
        var parsed = FactoryFor(node);
        bus.Host(parsed.HostName, (ushort)parsed.Port, parsed.VirtualHost, clientName, host =>
        {
            host.Username(parsed.UserName);
            host.Password(parsed.Password);
            host.Heartbeat(_heartbeat);
            host.RequestedConnectionTimeout(ConnectTimeout);
            host.MaxMessageSize(LargestMessage);
            if (parsed.Ssl.Enabled)
            {
                host.UseSsl(tls =>
                {
                    tls.Protocol = SslProtocols.None;
                    tls.Certificate = _clientCertificate;
                    tls.CertificateValidationCallback = IsTrusted;
                });
            }
        });
    }

    private ConnectionFactory FactoryFor(BrokerNode node)
    {
        var factory = new ConnectionFactory
        {
            Uri = node.Url,
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = _heartbeat,
            RequestedConnectionTimeout = ConnectTimeout,
            MaxInboundMessageBodySize = LargestMessage,
        };
        factory.Ssl.CertificateValidationCallback = IsTrusted;
        factory.Ssl.Certs = _clientCertificate is null ? null : [_clientCertificate];
        return factory;
    }

    /// <summary>By default MassTransit takes a certificate from any authority, and the plain client one for any name.</summary>
    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (_authorities.Count == 0 || errors is not (SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateChainErrors))
        {
            return errors == SslPolicyErrors.None;
        }

        chain!.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        return certificate is X509Certificate2 presented && chain.Build(presented);
    }
}
