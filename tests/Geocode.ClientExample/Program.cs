using System.Net.Security;
using Geocode.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

var broker = new Uri(Environment.GetEnvironmentVariable("ConnectionStrings__RabbitMq")!);
await using var services = new ServiceCollection()
    .AddMassTransit(transit =>
    {
        transit.DisableUsageTelemetry();
        transit.AddRequestClient<ResolveAddress>(new Uri("exchange:geocode.resolve"));
        transit.UsingRabbitMq((_, rabbit) => rabbit.Host(broker, host =>
        {
            // Left alone, MassTransit uses TLS only on port 5671, and takes a certificate from any authority.
            if (broker.Scheme == "amqps")
            {
                host.UseSsl(tls => tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors));
            }
        }));
    })
    .BuildServiceProvider();

// In a hosted application the host starts and stops the bus, and the client is injected.
var bus = services.GetRequiredService<IBusControl>();
await bus.StartAsync(TimeSpan.FromSeconds(30));
await using var scope = services.CreateAsyncScope();
var client = scope.ServiceProvider.GetRequiredService<IRequestClient<ResolveAddress>>();

var request = new ResolveAddress
{
    RequestId = "order-1001",
    Address = new() { Street = "Römerbreg 23", Town = "Franfurt am Main" },
};
var answer = await client.GetResponse<AddressResolved>(request, sending => sending.UseExecute(send =>
{
    // The request waits for a worker however long that takes, and fails at once if its queue does not exist yet.
    send.TimeToLive = null;
    send.GetPayload<RabbitMqSendContext>().Mandatory = true;
}));

var result = answer.Message.Result;
Console.WriteLine(result is { Status: MatchStatus.Matched, Candidates: [var best, ..] }
    ? $"{best.Street} {best.Number}, {best.Postcode} {best.City}"
    : $"Needs a look: {result.Reason}");
await bus.StopAsync();
