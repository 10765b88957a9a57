using Geocode.Worker.Configuration;
using Geocode.Worker.Health;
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
        .AddHealthCheck(WorkerHealth.BrokerCheck, Concern.Broker, "RabbitMQ has not been reached yet.")
        .AddSharedService<Publisher>()
        .AddSingleton<MessageMetrics>()
        .AddSingleton<Answers>();

    /// <summary>Comes after all features, so that the queues are the first thing to stop.</summary>
    public static IServiceCollection AddConsuming(this IServiceCollection services) => services
        .AddHealthCheck(QueueRunner.Check, Concern.Readiness, "The queues are not being consumed yet.")
        .AddHostedService<QueueRunner>();

    /// <summary>
    /// All that a queue needs: its exchanges, its error queue, its metrics and its line in <c>geocode status</c> follow. Unless
    /// adjusted, it is consumed one message at a time, while there is an index and a database.
    /// </summary>
    public static IServiceCollection AddQueue<TRequest, TAnswer, TConsumer>(
        this IServiceCollection services,
        string queue,
        Func<QueueEndpoint, WorkerOptions, QueueEndpoint>? adjust = null,
        bool broadcast = false)
        where TRequest : class
        where TConsumer : class, IQueueConsumer<TRequest>
    {
        var route = new QueueRoute(queue, typeof(TRequest), typeof(TAnswer), broadcast);
        return services.AddSingleton(route).AddSingleton<IQueueConsumer<TRequest>, TConsumer>().AddSingleton(provider =>
        {
            var endpoint = new QueueEndpoint(route, ActivatorUtilities.CreateInstance<Intake<TRequest>>(provider, route));
            return adjust?.Invoke(endpoint, provider.GetRequiredService<IOptions<WorkerOptions>>().Value) ?? endpoint;
        });
    }
}
