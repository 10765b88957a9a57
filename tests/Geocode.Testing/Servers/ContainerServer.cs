using DotNet.Testcontainers.Configurations;
using DotNet.Testcontainers.Containers;
using Geocode.Testing.Processes;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace Geocode.Testing.Servers;

/// <summary>A server in a container. Its host ports are fixed, because Docker would pick new ones at each start.</summary>
internal sealed class ContainerServer(IContainer container, Func<string, Uri> url) : IServer
{
    private static readonly Lazy<Task<bool>> Engine = new(ProbeAsync);

    public Uri Url => url(container.Hostname);

    public static Task<bool> EngineAnswersAsync() => Engine.Value;

    public static ContainerServer Postgres(string[] options)
    {
        var (port, password) = (FreePort.Next(), Guid.NewGuid().ToString("N"));
        var container = new PostgreSqlBuilder("postgres:18.6")
            .WithPassword(password)
            .WithPortBinding(port, PostgreSqlBuilder.PostgreSqlPort)
            .WithCommand(options)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        return new(container, host => new($"postgres://postgres:{password}@{host}:{port}/postgres"));
    }

    public static ContainerServer RabbitMq(int managementPort)
    {
        var (port, password) = (FreePort.Next(), Guid.NewGuid().ToString("N"));
        var container = new RabbitMqBuilder("rabbitmq:4.2.5-management")
            .WithUsername("geocode")
            .WithPassword(password)
            .WithPortBinding(port, RabbitMqBuilder.RabbitMqPort)
            .WithPortBinding(managementPort, 15672)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        return new(container, host => new($"amqp://geocode:{password}@{host}:{port}"));
    }

    public Task StartAsync() => container.StartAsync();

    public Task StopAsync() => container.StopAsync();

    public async Task KillAsync()
    {
        await using var docker = ChildProcess.Start(new("docker", ["kill", container.Id]));
        (await docker.WaitAsync()).EnsureSuccess();

        // Testcontainers must learn that the container has ended, or it would not start it again.
        await container.StopAsync();
    }

    public Task FreezeAsync() => container.PauseAsync();

    public Task ThawAsync() => container.UnpauseAsync();

    public ValueTask DisposeAsync() => container.DisposeAsync();

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters parameters)
    {
        foreach (var binding in parameters.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
        {
            binding.HostIP = "127.0.0.1";
        }
    }

    /// <summary>Testcontainers pings each endpoint that it knows of, and keeps the first that answers.</summary>
    private static Task<bool> ProbeAsync() => Task.Run(() =>
        Environment.GetEnvironmentVariable("GEOCODE_TEST_SERVERS") != "local"
        && TestcontainersSettings.OS.DockerEndpointAuthConfig is not null);
}
