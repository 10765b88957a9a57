using Geocode.Contracts;
using Geocode.Worker.Configuration;
using Geocode.Worker.Health;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Consuming;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Requests;

/// <summary>Registers the queues that resolve addresses and suggest towns, and the store of their results.</summary>
internal static class RequestRegistration
{
    private const int SuggestPrefetch = 64;

    public static IServiceCollection AddRequests(this IServiceCollection services) => services
        .AddHealthCheck(ResultStore.Check, Concern.Database)
        .AddSharedService<ResultStore>()
        .AddSingleton<AddressMetrics>()
        .AddQueue<ResolveAddress, AddressResolved, ResolveConsumer>(
            Queues.Resolve, (queue, options) => queue with { Prefetch = options.Prefetch })
        .AddQueue<ResolveAddresses, AddressesResolved, ResolveBatchConsumer>(
            Queues.ResolveBatch, (queue, options) => queue with { Prefetch = options.BatchPrefetch })
        .AddQueue<SuggestTowns, TownsSuggested, SuggestConsumer>(
            Queues.Suggest, (queue, _) => queue with { Prefetch = SuggestPrefetch, NeedsDatabase = false });
}
