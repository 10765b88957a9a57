using Geocode.Contracts;
using Geocode.Worker.Hosting;
using Geocode.Worker.Results;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Messaging;

/// <summary>Registers the message path.</summary>
internal static class MessagingRegistration
{
    private const int SuggestPrefetch = 64;

    /// <summary>Hosted services stop in the reverse order of their registration, and consumers need these to the last.</summary>
    public static IServiceCollection AddAnswering(this IServiceCollection services, BrokerAddress address) => services
        .AddSingleton(address)
        .AddSharedService<Publisher>()
        .AddSharedService<ResultStore>()
        .AddSingleton<Answers>();

    public static IServiceCollection AddConsumers(this IServiceCollection services) => services
        .AddQueue<ResolveAddress, ResolveConsumer>(Queues.Resolve, (queue, options) => queue with { Prefetch = options.Prefetch })
        .AddQueue<ResolveAddresses, ResolveBatchConsumer>(
            Queues.ResolveBatch, (queue, options) => queue with { Prefetch = options.BatchPrefetch })
        .AddQueue<SuggestTowns, SuggestConsumer>(
            Queues.Suggest, (queue, _) => queue with { Prefetch = SuggestPrefetch, NeedsDatabase = false })
        .AddHostedService<QueueRunner>();

    /// <summary>Unless adjusted, the queue is consumed one message at a time, while there is an index and a database.</summary>
    public static IServiceCollection AddQueue<TMessage, TConsumer>(
        this IServiceCollection services, string queue, Func<QueueEndpoint, WorkerOptions, QueueEndpoint>? adjust = null)
        where TMessage : class
        where TConsumer : class, IQueueConsumer<TMessage> =>
        services.AddSingleton<IQueueConsumer<TMessage>, TConsumer>().AddSingleton(provider =>
        {
            var endpoint = new QueueEndpoint(queue, ActivatorUtilities.CreateInstance<Intake<TMessage>>(provider, queue));
            return adjust?.Invoke(endpoint, provider.GetRequiredService<IOptions<WorkerOptions>>().Value) ?? endpoint;
        });
}
