// Compiled against the contracts of a release. It sends its requests while no worker runs, and then reads the answers.
using Geocode.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

await using var services = new ServiceCollection()
    .AddMassTransit(transit =>
    {
        transit.DisableUsageTelemetry();
        transit.UsingRabbitMq((_, rabbit) => rabbit.Host(new Uri(args[0])));
    })
    .BuildServiceProvider();
var bus = services.GetRequiredService<IBusControl>();
await bus.StartAsync();
var clients = bus.CreateClientFactory(TimeSpan.FromMinutes(5));

// Every status, precision and kind of component, and what later versions read better: a new value of an enum throws here.
string[] lines =
[
    "Römerberg 23, 60311 Frankfurt am Main", "Hamburg Moenkebergstr. 11", "Berliner Straße, Frankfurt", "Mondscheinallee 1, Köln",
    "Sonnenblumenweg 3, Quellhausen", "", "20095", "Marienplatz 999, 12345 München", "Domkloster 4, 3. OG, Köln, NRW, Germany",
    "Domkloster 4, Köln, Switzerland", "Unter den Linden / Friedrichstraße, Berlin", "Kölner Dom, Köln", "Mrnplaz, Hamburg",
];
var one = await SendAsync<ResolveAddress, AddressResolved>(
    new() { RequestId = "client", Address = new() { Street = "Römerbreg 23", Town = "Franfurt am Main" } });
var many = await SendAsync<ResolveAddresses, AddressesResolved>(
    new() { Items = [.. lines.Select(line => new AddressItem { Address = new() { Text = line } })] });
var refused = await SendAsync<ResolveAddresses, AddressesResolved>(new());
var towns = await SendAsync<SuggestTowns, TownsSuggested>(new() { Prefix = "Hamb" });
var run = await SendAsync<ValidateAddresses, ValidationCompleted>(new() { Source = "customers", DryRun = true });
Console.WriteLine("sent");

var best = (await one).Message.Result.Candidates[0];
Console.WriteLine($"one: {best.Street} {best.Number}, {best.Postcode} {best.City} ({best.Precision})");
Console.WriteLine($"many: {string.Join(' ', (await many).Message.Items.Select(item => item.Result.Status))}");
Console.WriteLine($"refused: {(await refused).Message.Status}");
Console.WriteLine($"towns: {(await towns).Message.Towns[0].Name}");
Console.WriteLine($"run: {(await run).Message.Outcome}, {(await run).Message.Counts.Matched} matched");
var rebuilt = await await SendAsync<Reindex, IndexRebuilt>(new());
Console.WriteLine($"rebuilt: {rebuilt.Message.Streets} streets");
await bus.StopAsync();

// Returns when the broker has the request. It is published, so it also needs the release's exchanges and bindings.
async Task<Task<Response<TAnswer>>> SendAsync<TRequest, TAnswer>(TRequest request)
    where TRequest : class
    where TAnswer : class
{
    var handle = clients.CreateRequestClient<TRequest>().Create(request);
    var answer = handle.GetResponse<TAnswer>();
    await handle.Message;
    return answer;
}
