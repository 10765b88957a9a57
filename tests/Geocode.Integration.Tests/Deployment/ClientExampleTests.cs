using System.Diagnostics;
using Geocode.Integration.Tests.Hosting;
using Geocode.Integration.Tests.Messaging;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Deployment;

/// <summary>Runs the examples of <c>docs/clients.md</c> against a worker, and expects the output that the page shows.</summary>
public sealed class ClientExampleTests : IAsyncLifetime
{
    private readonly ManualPage _page = new("clients.md");
    private Sidecar _sidecar = null!;

    public async Task InitializeAsync() => _sidecar = await Sidecar.StartAsync();

    public async Task DisposeAsync() => await _sidecar.DisposeAsync();

    [Fact]
    public async Task The_CSharp_client_gets_its_answer()
    {
        var (code, output) = _page.Example("csharp");
        var compiled = await File.ReadAllTextAsync(Repository.PathOf("tests/Geocode.ClientExample/Program.cs"));

        Assert.Equal(compiled.ReplaceLineEndings("\n"), code);
        Assert.Equal(output, (await RunCSharpAsync(_sidecar.Broker.Url)).EnsureSuccess().Output);
    }

    [Fact]
    public async Task The_CSharp_clients_request_does_not_expire_while_no_worker_runs()
    {
        await _sidecar.Worker.Process.TerminateAsync();
        await using var client = ChildProcess.Start(CSharp(_sidecar.Broker.Url));

        var waiting = (await _sidecar.Client.TakeAsync(Requests.Resolve)).Properties;

        Assert.Equal((null, true), (waiting.Expiration, waiting.Persistent));
    }

    [Fact]
    public async Task The_CSharp_client_fails_at_once_where_no_worker_has_ever_run()
    {
        await using var empty = await TestVirtualHost.CreateAsync();

        Assert.Contains("NO_ROUTE", (await RunCSharpAsync(empty.Url)).Error);
    }

    [Fact]
    public async Task The_CSharp_client_speaks_TLS_on_any_port_and_only_to_a_trusted_broker()
    {
        using var folder = new CertificateFolder();
        using var trusted = new TlsFront(_sidecar.Broker.Url, folder.Issue("localhost"), demandsCertificate: false);
        var forged = TlsFront.Certificate("localhost", TlsFront.Certificate("stranger"));
        using var stranger = new TlsFront(_sidecar.Broker.Url, forged, demandsCertificate: false);

        await using var refusing = ChildProcess.Start(CSharp(stranger.Url(""), folder.Authority));
        await using var client = ChildProcess.Start(CSharp(trusted.Url(""), folder.Authority));

        Assert.Equal(_page.Example("csharp").Output, (await client.WaitAsync()).EnsureSuccess().Output);
        await Eventually.TrueAsync(() => Task.FromResult(stranger.Ended > 0));
        Assert.Equal(0, stranger.Spoken);
    }

    [Fact]
    public async Task The_Python_client_gets_its_answer_and_SQL_reads_it_back()
    {
        var (python, sql) = (_page.Example("python"), _page.Example("sql"));
        await DebianPackages.InstallAsync("python3-pika");

        // Another Python on the PATH would not see Debian's packages.
        Assert.Equal(python.Output, await RunAsync("/usr/bin/python3", "-X", "utf8", "-c", python.Code));
        Assert.Equal(sql.Output.TrimEnd().Split('\n'), await _sidecar.Database.RowsAsync(sql.Code));
    }

    /// <summary>It runs from its own output folder, because it does not have the worker's libraries.</summary>
    private static ProcessStartInfo CSharp(string broker, string? authority = null)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var program = Repository.PathOf($"artifacts/bin/Geocode.ClientExample/{configuration}/Geocode.ClientExample.dll");
        return new(GeocodeProcess.StartInfo().FileName, [program])
        {
            Environment = { ["ConnectionStrings__RabbitMq"] = broker, ["SSL_CERT_FILE"] = authority },
        };
    }

    private static async Task<ProcessResult> RunCSharpAsync(string broker)
    {
        await using var client = ChildProcess.Start(CSharp(broker));
        return await client.WaitAsync();
    }

    private async Task<string> RunAsync(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.Environment["ConnectionStrings__RabbitMq"] = _sidecar.Broker.Url;
        await using var client = ChildProcess.Start(start);
        return (await client.WaitAsync()).EnsureSuccess().Output.ReplaceLineEndings("\n");
    }
}
