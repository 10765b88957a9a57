using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Reading;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>Does what the messages of one queue ask for. One instance serves them all, many at a time.</summary>
internal interface IQueueConsumer<TMessage>
    where TMessage : class
{
    /// <exception cref="BadMessageException">The message is malformed or past a limit.</exception>
    TMessage Read(MessageReader reader) => reader.Read<TMessage>();

    /// <summary>
    /// The message is acknowledged when this returns. After an error it is called again, so it must be safe to repeat.
    /// A <see cref="BadMessageException"/> parks the message, and so does an unforeseen error that keeps coming.
    /// </summary>
    Task ConsumeAsync(TMessage message, Delivery delivery, CancellationToken cancellation);

    /// <summary>The answer to a message that is parked.</summary>
    object Refusal(Delivery delivery, string reason);
}
