namespace Geocode.Worker.Messaging;

/// <summary>The names that clients write programs against.</summary>
internal static class Queues
{
    public const string Resolve = "geocode.resolve";
    public const string ResolveBatch = "geocode.resolve-batch";
    public const string Suggest = "geocode.suggest";
    public const string Complete = "geocode.complete";
    public const string Reverse = "geocode.reverse";
    public const string Validate = "geocode.validate";
    public const string ReindexExchange = "geocode.reindex";
    public const string ResultsExchange = "geocode.results";

    public static string ErrorQueueOf(string queue) => $"{queue}_error";

    /// <summary>The exchange on which MassTransit publishes a message type.</summary>
    public static string ExchangeOf(Type message) => $"{message.Namespace}:{message.Name}";
}
