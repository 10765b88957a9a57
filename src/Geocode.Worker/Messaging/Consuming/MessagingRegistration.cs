using Geocode.Worker.Configuration;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Broker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>Registers the message path.</summary>
internal static class MessagingRegistration
{
    /// <summary>Hosted services stop in the reverse order of their registration, and consumers need these to the last.</summary>
    public static IServiceCollection AddAnswering(this IServiceCollection services, BrokerAddress address) => services
        .AddSingleton(address)
        .AddSharedService<Publisher>()
        .AddSingleton<MessageMetrics>()
        .AddSingleton<Answers>();

    /// <summary>Comes after all features, so that the queues are the first thing to stop.</summary>
    public static IServiceCollection AddConsuming(this IServiceCollection services) => services.AddHostedService<QueueRunner>();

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
