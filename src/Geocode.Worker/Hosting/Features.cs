using Geocode.Worker.Http;
using Geocode.Worker.Lookups;
using Geocode.Worker.Messaging;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Requests;
using Geocode.Worker.Validation.Background;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Hosting;

/// <summary>The features of a worker. Each registers its own queues, settings, metrics and health checks.</summary>
internal static class Features
{
    /// <summary>They stop in the reverse of this order.</summary>
    public static IServiceCollection AddFeatures(this IServiceCollection services, IConfiguration settings) => services
        .AddRequests()
        .AddLookups()
        .AddReindexing(settings)
        .AddValidation(settings)
        .AddHttp(settings);

    /// <summary>The names of the queues that all workers share, for the commands that look at them.</summary>
    public static List<string> SharedQueues() =>
    [
        .. new ServiceCollection().AddFeatures(new ConfigurationBuilder().Build())
            .Select(service => service.ImplementationInstance)
            .OfType<QueueRoute>()
            .Where(route => !route.IsBroadcast)
            .Select(route => route.Name),
    ];
}
