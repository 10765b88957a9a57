using Geocode.Contracts;
using Geocode.Worker.Configuration;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Consuming;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Reindexing;

/// <summary>Registers the index and what keeps it current.</summary>
internal static class ReindexRegistration
{
    public static IServiceCollection AddReindexing(this IServiceCollection services, IConfiguration settings) => services
        .AddCheckedOptions<ReindexOptions>(settings.GetSection(ReindexOptions.Section))
        .AddSingleton<CurrentIndex>()
        .AddSingleton<IndexMetrics>()
        .AddSingleton<IndexLoader>()
        .AddSingleton<RebuildRequests>()
        .AddSingleton<RebuildReports>()
        .AddQueue<Reindex, ReindexConsumer>(
            Queues.ReindexExchange, (queue, _) => queue with { IsBroadcast = true, NeedsIndex = false, NeedsDatabase = false })
        .AddHostedService<Reindexer>()
        .AddHostedService<ReferenceListener>();
}
