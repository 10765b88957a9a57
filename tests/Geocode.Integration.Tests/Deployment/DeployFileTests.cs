using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Geocode.Testing;
using Geocode.Testing.Processes;
using Geocode.Testing.Servers;
using Geocode.Testing.Workers;
using k8s;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace Geocode.Integration.Tests.Deployment;

/// <summary>Holds the files in <c>deploy/</c> to each other and to a real worker, with no container around it.</summary>
public sealed class DeployFileTests : IDisposable
{
    private readonly List<object> _manifest = KubernetesYaml.LoadAllFromString(Read("kubernetes.yaml"), strict: true);
    private readonly DirectoryInfo _settings = Directory.CreateTempSubdirectory("geocode-deploy-");
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly int _port = FreePort.Next();

    private V1PodSpec Pod => _manifest.OfType<V1Deployment>().Single().Spec.Template.Spec;

    private V1Container Container => Pod.Containers.Single();

    [Fact]
    public void The_manifest_fits_the_image()
    {
        var port = Container.Ports.Single();
        var mount = Container.VolumeMounts.Single(mount => mount.MountPath == Instruction("WORKDIR"));
        V1Probe[] probes = [Container.StartupProbe, Container.LivenessProbe, Container.ReadinessProbe];

        Assert.Equal(Instruction("EXPOSE"), $"{port.ContainerPort}");
        Assert.EndsWith($"ASPNETCORE_URLS=http://+:{port.ContainerPort}", Instruction("ENV"));
        Assert.All(probes, probe => Assert.Equal(port.Name, probe.HttpGet.Port.Value));
        Assert.Equal(
            _manifest.OfType<V1ConfigMap>().Single().Metadata.Name,
            Pod.Volumes.Single(volume => volume.Name == mount.Name).ConfigMap.Name);
        Assert.True(Pod.SecurityContext.RunAsNonRoot);
        Assert.NotEqual(0, int.Parse(Instruction("USER"), CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_new_worker_is_alive_at_once_and_ready_after_the_first_import()
    {
        await using var sidecar = await Sidecar.CreateAsync();
        await using var worker = StartAsThePodDoes(sidecar);

        await Eventually.TrueAsync(() => PassesAsync(Container.StartupProbe));
        Assert.True(await PassesAsync(Container.LivenessProbe));
        Assert.False(await PassesAsync(Container.ReadinessProbe));
        Assert.False(await ComposeCallsItHealthyAsync());

        await sidecar.ImportAsync();

        await Eventually.TrueAsync(() => PassesAsync(Container.ReadinessProbe));
        Assert.True(await ComposeCallsItHealthyAsync());
        Assert.Equal(0, (await worker.TerminateAsync()).ExitCode);
    }

    public void Dispose()
    {
        _http.Dispose();
        _settings.Delete(recursive: true);
    }

    private static string Read(string name) => File.ReadAllText(Repository.PathOf($"deploy/{name}"));

    /// <summary>The argument of the Dockerfile's last instruction of that name.</summary>
    private static string Instruction(string name) =>
        Regex.Matches(Read("Dockerfile"), $"^{name} (.*)$", RegexOptions.Multiline)[^1].Groups[1].Value.Trim();

    private ChildProcess StartAsThePodDoes(Sidecar sidecar)
    {
        foreach (var (name, text) in _manifest.OfType<V1ConfigMap>().Single().Data)
        {
            File.WriteAllText(Path.Combine(_settings.FullName, name), text);
        }

        var start = GeocodeProcess.StartInfo([.. Container.Args]);
        start.WorkingDirectory = _settings.FullName;
        start.Environment["ASPNETCORE_URLS"] = $"http://127.0.0.1:{_port}";
        start.Environment["ConnectionStrings__Postgres"] = sidecar.Database.Url;
        start.Environment["ConnectionStrings__RabbitMq"] = sidecar.Broker.Url;
        return ChildProcess.Start(start);
    }

    private async Task<bool> PassesAsync(V1Probe probe)
    {
        try
        {
            using var response = await _http.GetAsync($"http://127.0.0.1:{_port}{probe.HttpGet.Path}");
            return response.StatusCode == HttpStatusCode.OK;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private async Task<bool> ComposeCallsItHealthyAsync()
    {
        var compose = new YamlStream();
        compose.Load(new StringReader(Read("compose.yaml")));
        var check = (YamlSequenceNode)compose.Documents[0].RootNode["services"]["worker"]["healthcheck"]["test"];
        var ownPort = $"/dev/tcp/127.0.0.1/{Instruction("EXPOSE")} ";
        Assert.Contains(ownPort, $"{check.Last()}");

        string[] words = [.. check.Skip(1).Select(word => $"{word}".Replace(ownPort, $"/dev/tcp/127.0.0.1/{_port} "))];
        await using var command = ChildProcess.Start(new ProcessStartInfo(words[0], words[1..]));
        return (await command.WaitAsync()).ExitCode == 0;
    }
}
