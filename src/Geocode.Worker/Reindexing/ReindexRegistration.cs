using Geocode.Contracts;
using Geocode.Worker.Configuration;
using Geocode.Worker.Health;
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
        .AddHealthCheck(Reindexer.IndexCheck, Concern.Index, "The index is being built.")
        .AddHealthCheck(Reindexer.RebuildCheck, Concern.Advice)
        .AddSingleton<CurrentIndex>()
        .AddSingleton<IndexMetrics>()
        .AddSingleton<IndexLoader>()
        .AddSingleton<RebuildRequests>()
        .AddSingleton<RebuildReports>()
        .AddQueue<Reindex, IndexRebuilt, ReindexConsumer>(
            Queues.ReindexExchange, (queue, _) => queue with { NeedsIndex = false, NeedsDatabase = false }, broadcast: true)
        .AddHostedService<Reindexer>()
        .AddHostedService<ReferenceListener>();
}
