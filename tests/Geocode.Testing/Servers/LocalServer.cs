using System.Diagnostics;
using System.Globalization;
using Geocode.Testing.Processes;

namespace Geocode.Testing.Servers;

/// <summary>A server from Debian's packages or conda-forge's, run by <c>deploy/servers.sh</c>.</summary>
internal sealed class LocalServer : IServer
{
    private static readonly string Script = Repository.PathOf("deploy/servers.sh");

    private readonly string _name;
    private readonly string[] _options;
    private readonly string _folder = Directory.CreateTempSubdirectory("geocode-test-").FullName;
    private readonly Process _guard;
    private Uri? _url;

    public LocalServer(string name, params string[] options)
    {
        (_name, _options) = (name, options);

        // The guard removes the server when its input closes, so nothing is left even if this process is killed.
        _guard = Process.Start(new ProcessStartInfo("setsid", ["--wait", "bash", Script, "guard", _folder])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }

    public Uri Url => _url ?? throw new InvalidOperationException($"{_name} has not been started.");

    public int Port(string name) =>
        int.Parse(File.ReadAllText(Path.Combine(_folder, $"{name}.port")), CultureInfo.InvariantCulture);

    public async Task StartAsync() => _url = new Uri((await RunAsync("start", _options)).Trim());

    /// <summary>Makes the next start a standby of the other server, or a node of its cluster.</summary>
    public Task JoinAsync(LocalServer other) => RunAsync("join", other._folder);

    public Task StopAsync() => RunAsync("stop");

    public Task KillAsync() => RunAsync("kill");

    public Task FreezeAsync() => RunAsync("freeze");

    public Task ThawAsync() => RunAsync("thaw");

    public async ValueTask DisposeAsync()
    {
        _guard.StandardInput.Close();
        await _guard.WaitForExitAsync();
        _guard.Dispose();
    }

    private async Task<string> RunAsync(string action, params string[] options)
    {
        await using var script = ChildProcess.Start(new("bash", [Script, action, _name, _folder, .. options]));
        return (await script.WaitAsync(TimeSpan.FromMinutes(10))).EnsureSuccess().Output;
    }
}
