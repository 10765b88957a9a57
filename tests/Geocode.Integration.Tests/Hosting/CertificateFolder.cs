using System.Security.Cryptography.X509Certificates;

namespace Geocode.Integration.Tests.Hosting;

/// <summary>An authority of a test's own, and the PEM files that a client needs.</summary>
internal sealed class CertificateFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("geocode-tls-");
    private readonly X509Certificate2 _authority = TlsFront.Certificate("authority");

    public CertificateFolder() => Authority = Save("authority.pem", _authority.ExportCertificatePem());

    public string Authority { get; }

    public X509Certificate2 Issue(string name) => TlsFront.Certificate(name, _authority);

    public string Save(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose()
    {
        _authority.Dispose();
        _folder.Delete(recursive: true);
    }
}
