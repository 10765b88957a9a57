using System.Diagnostics;
using Geocode.Testing;
using Geocode.Testing.Processes;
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
        var dotnet = GeocodeProcess.StartInfo().FileName;

        // It runs from its own output folder, because it does not have the worker's libraries.
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var program = Repository.PathOf($"artifacts/bin/Geocode.ClientExample/{configuration}/Geocode.ClientExample.dll");

        Assert.Equal(compiled.ReplaceLineEndings("\n"), code);
        Assert.Equal(output, await RunAsync(dotnet, program));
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

    private async Task<string> RunAsync(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.Environment["ConnectionStrings__RabbitMq"] = _sidecar.Broker.Url;
        await using var client = ChildProcess.Start(start);
        return (await client.WaitAsync()).EnsureSuccess().Output.ReplaceLineEndings("\n");
    }
}
