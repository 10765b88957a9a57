using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Testing.Workers;

/// <summary>A bus as a user's service would have it.</summary>
public sealed class MassTransitClient(ServiceProvider container) : IAsyncDisposable
{
    public IBusControl Bus { get; } = container.GetRequiredService<IBusControl>();

    public static async Task<MassTransitClient> StartAsync(string url, Action<IRabbitMqBusFactoryConfigurator>? configure = null)
    {
        var client = new MassTransitClient(new ServiceCollection()
            .AddMassTransit(registration =>
            {
                registration.DisableUsageTelemetry();
                registration.UsingRabbitMq((_, bus) =>
                {
                    bus.Host(new Uri(url));
                    configure?.Invoke(bus);
                });
            })
            .BuildServiceProvider());
        await client.Bus.StartAsync();
        return client;
    }

    public async ValueTask DisposeAsync()
    {
        await Bus.StopAsync();
        await container.DisposeAsync();
    }
}
