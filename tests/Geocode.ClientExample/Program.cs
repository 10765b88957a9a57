using Geocode.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

var broker = new Uri(Environment.GetEnvironmentVariable("ConnectionStrings__RabbitMq")!);
await using var services = new ServiceCollection()
    .AddMassTransit(transit =>
    {
        transit.DisableUsageTelemetry();
        transit.AddRequestClient<ResolveAddress>(new Uri("exchange:geocode.resolve"));
        transit.UsingRabbitMq((_, rabbit) => rabbit.Host(broker));
    })
    .BuildServiceProvider();

// In a hosted application the host starts and stops the bus, and the client is injected.
var bus = services.GetRequiredService<IBusControl>();
await bus.StartAsync();
await using var scope = services.CreateAsyncScope();
var client = scope.ServiceProvider.GetRequiredService<IRequestClient<ResolveAddress>>();

var answer = await client.GetResponse<AddressResolved>(new ResolveAddress
{
    RequestId = "order-1001",
    Address = new() { Street = "Römerbreg 23", Town = "Franfurt am Main" },
});

var result = answer.Message.Result;
Console.WriteLine(result is { Status: MatchStatus.Matched, Candidates: [var best, ..] }
    ? $"{best.Street} {best.Number}, {best.Postcode} {best.City}"
    : $"Needs a look: {result.Reason}");
await bus.StopAsync();
