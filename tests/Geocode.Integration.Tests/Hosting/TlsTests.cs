using System.Security.Cryptography.X509Certificates;
using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging;
using Geocode.Integration.Tests.Reindexing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Hosting;

public sealed class TlsTests : IDisposable
{
    private readonly CertificateFolder _folder = new();

    [Theory]
    [InlineData("localhost", true, true)]
    [InlineData("localhost", false, false)]
    [InlineData("another-name", true, false)]
    public async Task Both_servers_are_used_only_with_a_certificate_for_their_name_from_the_named_authority(
        string name, bool fromAuthority, bool used)
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await sidecar.ImportAsync();
        var presented = Presented(name, fromAuthority);
        using var postgres = new TlsFront(sidecar.Database.Url, presented);
        using var rabbit = new TlsFront(sidecar.Broker.Url, presented);
        var own = _folder.Issue("worker");
        var authority = _folder.Authority;
        var certificate = _folder.Save("worker.pem", own.ExportCertificatePem());
        var key = _folder.Save("worker.key", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());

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

    /// <summary>The test's authority is the system's too, for the command that it runs.</summary>
    [Theory]
    [InlineData("sslmode=require&sslrootcert=FILE", "another-name", true, true)]
    [InlineData("sslmode=require&sslrootcert=FILE", "localhost", false, false)]
    [InlineData("sslmode=verify-full&sslrootcert=system", "localhost", true, true)]
    [InlineData("sslrootcert=system", "localhost", false, false)]
    [InlineData("sslrootcert=system", "another-name", true, false)]
    [InlineData("sslrootcert=system&host=db.invalid&hostaddr=127.0.0.1", "db.invalid", true, true)]
    [InlineData("sslrootcert=system&host=db.invalid&hostaddr=127.0.0.1", "localhost", true, false)]
    public async Task PostgreSQL_is_verified_as_psql_verifies_it(string query, string name, bool fromAuthority, bool used)
    {
        await using var database = await TestDatabase.CreateAsync(migrate: false);
        using var postgres = new TlsFront(database.Url, Presented(name, fromAuthority), demandsCertificate: false);
        var start = GeocodeProcess.StartInfo(
            "status", $"--ConnectionStrings:Postgres={postgres.Url(query.Replace("FILE", _folder.Authority))}");
        start.Environment["SSL_CERT_FILE"] = _folder.Authority;

        await using var status = ChildProcess.Start(start);

        Assert.Contains(used ? "has no geocode schema" : "certificate", (await status.WaitAsync()).Error);
    }

    public void Dispose() => _folder.Dispose();

    private X509Certificate2 Presented(string name, bool fromAuthority) =>
        fromAuthority ? _folder.Issue(name) : TlsFront.Certificate(name, TlsFront.Certificate("stranger"));
}
