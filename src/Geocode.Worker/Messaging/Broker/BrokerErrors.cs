using System.Net.Sockets;
using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>Recognises the failures of the broker, and puts them into words.</summary>
internal static class BrokerErrors
{
    /// <summary>The client reports a timeout as a cancellation, and a closed channel as disposed.</summary>
    public static bool IsBrokerError(Exception error) => error is RabbitMQClientException or IOException or TimeoutException
        or OperationCanceledException or ObjectDisposedException or SocketException or ChannelClosedException;

    public static string Explain(Exception error) => error switch
    {
        UserErrorException => error.Message,
        OperationInterruptedException { ShutdownReason: { Initiator: ShutdownInitiator.Peer } closed } =>
            $"RabbitMQ says: {closed.ReplyText}. {Remedy(closed.ReplyCode)}",
        _ => $"RabbitMQ does not answer: {error.GetBaseException().Message.TrimEnd('.')}. Check the broker.",
    };

    private static string Remedy(ushort code) => code switch
    {
        Constants.AccessRefused => "Give the user the permissions listed in docs/messages.md.",
        Constants.PreconditionFailed => "Somebody has declared it differently: empty it and delete it.",
        _ => "Check the broker.",
    };
}
