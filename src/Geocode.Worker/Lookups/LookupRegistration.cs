using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Consuming;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Lookups;

/// <summary>Registers the queues that complete an address and find the address of a position.</summary>
internal static class LookupRegistration
{
    private const int Prefetch = 64;

    public static IServiceCollection AddLookups(this IServiceCollection services) => services
        .AddQueue<CompleteAddress, AddressCompleted, CompleteConsumer>(
            Queues.Complete, (queue, _) => queue with { Prefetch = Prefetch, NeedsDatabase = false })
        .AddQueue<ReverseGeocode, PositionResolved, ReverseConsumer>(
            Queues.Reverse, (queue, _) => queue with { Prefetch = Prefetch, NeedsDatabase = false });
}
