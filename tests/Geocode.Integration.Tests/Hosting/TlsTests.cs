using System.Security.Cryptography.X509Certificates;
using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Hosting;

public sealed class TlsTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("geocode-tls-");
    private readonly X509Certificate2 _authority = TlsFront.Certificate("authority");

    [Theory]
    [InlineData("localhost", true, true)]
    [InlineData("localhost", false, false)]
    [InlineData("another-name", true, false)]
    public async Task Both_servers_are_used_only_with_a_certificate_for_their_name_from_the_named_authority(
        string name, bool fromAuthority, bool used)
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var presented = TlsFront.Certificate(name, fromAuthority ? _authority : TlsFront.Certificate("stranger"));
        using var postgres = new TlsFront(sidecar.Database.Url, presented);
        using var rabbit = new TlsFront(sidecar.Broker.Url, presented);
        var own = TlsFront.Certificate("worker", _authority);
        var authority = Save("authority.pem", _authority.ExportCertificatePem());
        var certificate = Save("worker.pem", own.ExportCertificatePem());
        var key = Save("worker.key", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());

        var worker = sidecar.StartWorker(
        [
            "--ConnectionStrings:Postgres="
                + postgres.Url($"sslmode=verify-full&sslrootcert={authority}&sslcert={certificate}&sslkey={key}"),
            "--ConnectionStrings:RabbitMq=" + rabbit.Url($"cacertfile={authority}&certfile={certificate}&keyfile={key}"),
        ]);

        if (used)
        {
            await worker.UntilReadyAsync();
            Assert.Equal(MatchStatus.Matched, (await sidecar.ResolveAsync(Requests.Marienplatz)).Result.Status);
        }
        else
        {
            await worker.UntilCheckSaysAsync("database", "certificate");
            await worker.UntilCheckSaysAsync("broker", "certificate");
            Assert.False(await worker.IsReadyAsync());
        }
    }

    public void Dispose()
    {
        _authority.Dispose();
        _folder.Delete(recursive: true);
    }

    private string Save(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
