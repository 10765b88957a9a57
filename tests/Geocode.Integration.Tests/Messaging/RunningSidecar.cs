using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Messaging;

/// <summary>One worker for all the tests that do it no harm.</summary>
public sealed class RunningSidecar : IAsyncLifetime
{
    public Sidecar Value { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Value = await Sidecar.CreateAsync();
        await Value.ImportAsync();
        await Value.Database.ExecuteAsync(await File.ReadAllTextAsync(Repository.PathOf("db/sample/customers.sql")));
        var source = "Table=public.customers Key=id Street=street Number=house_no Postcode=zip Town=city Lat=lat Lon=lon";
        await Value.StartWorker([.. source.Split(' ').Select(flag => $"--Geocode:Sources:customers:{flag}")]).UntilReadyAsync();
    }

    public async Task DisposeAsync() => await Value.DisposeAsync();
}

[CollectionDefinition(nameof(RunningSidecar))]
public sealed class RunningSidecarUsers : ICollectionFixture<RunningSidecar>;

/// <summary>A test on the shared worker, with a client of its own so that no answer strays into the next test.</summary>
[Collection(nameof(RunningSidecar))]
public abstract class MessagingTest(RunningSidecar running) : IAsyncLifetime
{
    protected Sidecar Sidecar => running.Value;

    protected PlainClient Client { get; private set; } = null!;

    public async Task InitializeAsync() => Client = await PlainClient.ConnectAsync(Sidecar.Broker.Url);

    public async Task DisposeAsync()
    {
        foreach (var queue in new[] { Requests.Resolve, Requests.Batch, Requests.Suggest })
        {
            await Client.Channel.QueuePurgeAsync($"{queue}_error");
        }

        await Client.DisposeAsync();
    }

    protected Task<List<string>> RowsAsync(string requestId, string columns) =>
        Sidecar.Database.RowsAsync($"SELECT {columns} FROM geocode.results WHERE request_id = '{requestId}' ORDER BY item_id");
}

/// <summary>The queues as a client spells them, and an address of the sample.</summary>
public static class Requests
{
    public const string Resolve = "geocode.resolve";
    public const string Batch = "geocode.resolve-batch";
    public const string Suggest = "geocode.suggest";
    public const string Complete = "geocode.complete";
    public const string Reverse = "geocode.reverse";

    public static Address Marienplatz { get; } = new() { Street = "Marienplatz", Town = "München" };

    public static ResolveAddress One(string requestId) => new() { RequestId = requestId, Address = Marienplatz };
}
