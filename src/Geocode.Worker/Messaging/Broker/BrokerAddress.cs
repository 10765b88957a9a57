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

    private readonly Uri _url;
    private readonly ConnectionFactory _parsed;
    private readonly TimeSpan _heartbeat;
    private readonly X509Certificate2Collection _authorities = [];
    private readonly X509Certificate2? _clientCertificate;

    private BrokerAddress(Uri url)
    {
        var query = HttpUtility.ParseQueryString(url.Query);
        if (query.AllKeys.Except(["heartbeat", "cacertfile", "certfile", "keyfile"]).Any())
        {
            throw new UserErrorException($"{Key} has an unknown parameter. Use heartbeat, cacertfile, certfile or keyfile.");
        }

        // Many tools read a lone slash as the default virtual host, though the specification makes it the empty name.
        _url = new Uri(url.GetLeftPart(UriPartial.Authority) + (url.AbsolutePath is "/" or "//" ? "/%2f" : url.AbsolutePath));
        _parsed = new ConnectionFactory { Uri = _url };
        _heartbeat = TimeSpan.FromSeconds(ushort.Parse(query["heartbeat"] ?? "10", provider: null));
        if (!_parsed.Ssl.Enabled && query.AllKeys.Any(key => key != "heartbeat"))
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

    public static BrokerAddress From(IConfiguration settings)
    {
        const string Remedy = "Set it to a URL such as amqp://user:password@localhost:5672/vhost.";
        if (string.IsNullOrWhiteSpace(settings[Key]))
        {
            throw new UserErrorException($"{Key} is not set (in the environment: ConnectionStrings__RabbitMq). {Remedy}");
        }

        try
        {
            var url = new Uri(settings[Key]!);
            return url is { Scheme: "amqp" or "amqps", Host.Length: > 0 } ? new(url) : throw new FormatException();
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

    /// <summary>Connects once; a connection that is lost stays lost.</summary>
    /// <exception cref="UserErrorException">The broker does not answer, or refuses.</exception>
    public async Task<IConnection> ConnectAsync(string clientName, CancellationToken cancellation)
    {
        var factory = new ConnectionFactory
        {
            Uri = _url,
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = _heartbeat,
            RequestedConnectionTimeout = ConnectTimeout,
            MaxInboundMessageBodySize = LargestMessage,
        };
        factory.Ssl.CertificateValidationCallback = IsTrusted;
        factory.Ssl.Certs = _clientCertificate is null ? null : [_clientCertificate];
        try
        {
            return await factory.CreateConnectionAsync(clientName, cancellation);
        }
        catch (Exception error) when (error is BrokerUnreachableException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            var cause = error.GetBaseException() is OperationInterruptedException { ShutdownReason: { } refusal }
                ? refusal.ReplyText
                : error.GetBaseException().Message;
            throw new UserErrorException(
                $"Cannot connect to RabbitMQ at {_parsed.HostName}:{_parsed.Port}: {cause.TrimEnd('.')}. "
                + $"Check the broker and {Key}.",
                error);
        }
    }

    public void Configure(IRabbitMqBusFactoryConfigurator bus, string clientName) =>
        bus.Host(_parsed.HostName, (ushort)_parsed.Port, _parsed.VirtualHost, clientName, host =>
        {
            host.Username(_parsed.UserName);
            host.Password(_parsed.Password);
            host.Heartbeat(_heartbeat);
            host.RequestedConnectionTimeout(ConnectTimeout);
            host.MaxMessageSize(LargestMessage);
            if (_parsed.Ssl.Enabled)
            {
                host.UseSsl(tls =>
                {
                    tls.Protocol = SslProtocols.None;
                    tls.Certificate = _clientCertificate;
                    tls.CertificateValidationCallback = IsTrusted;
                });
            }
        });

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
