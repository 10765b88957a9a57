using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Geocode.Integration.Tests.Hosting;

/// <summary>
/// A loopback port that speaks only TLS, may demand a client certificate, and passes the bytes on to a real server.
/// </summary>
internal sealed class TlsFront : IDisposable
{
    private const int PostgresSslRequestBytes = 8;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _server;
    private readonly X509Certificate2 _certificate;
    private readonly bool _demandsCertificate;
    private int _spoken;
    private int _ended;

    public TlsFront(string serverUrl, X509Certificate2 certificate, bool demandsCertificate = true)
    {
        (_server, _certificate, _demandsCertificate) = (new(serverUrl), certificate, demandsCertificate);
        _listener.Start();
        _ = AcceptAsync();
    }

    /// <summary>How many clients have said anything after the handshake.</summary>
    public int Spoken => Volatile.Read(ref _spoken);

    public int Ended => Volatile.Read(ref _ended);

    private bool IsPostgres => _server.Scheme == "postgres";

    /// <summary>A certificate for a host name, or an authority's own if there is no issuer.</summary>
    public static X509Certificate2 Certificate(string name, X509Certificate2? issuer = null)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
    }

    public string Url(string query) => new UriBuilder(_server)
    {
        Scheme = IsPostgres ? "postgres" : "amqps",
        Host = "localhost",
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port,
        Query = query,
    }.Uri.ToString();

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync())
                .ContinueWith(_ => Interlocked.Increment(ref _ended), TaskScheduler.Default);
        }
    }

    private async Task RelayAsync(TcpClient client)
    {
        await using var secure = new SslStream(client.GetStream());
        if (IsPostgres)
        {
            await client.GetStream().ReadExactlyAsync(new byte[PostgresSslRequestBytes]);
            client.GetStream().WriteByte((byte)'S');
        }

        await secure.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
        {
            ServerCertificate = _certificate,
            ClientCertificateRequired = _demandsCertificate,
            RemoteCertificateValidationCallback = (_, presented, _, _) =>
                !_demandsCertificate || presented?.Subject == "CN=worker",
        });
        var first = new byte[1];
        await secure.ReadExactlyAsync(first);
        Interlocked.Increment(ref _spoken);
        using var server = new TcpClient(_server.Host, _server.Port);
        await server.GetStream().WriteAsync(first);
        await Task.WhenAny(secure.CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(secure));
    }
}
