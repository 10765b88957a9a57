using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Lookups;

/// <summary>Completes an unfinished address. It stores nothing, and so goes on while the database is away.</summary>
internal sealed class CompleteConsumer(CurrentIndex current, Answers answers) : IQueueConsumer<CompleteAddress>
{
    public async Task ConsumeAsync(CompleteAddress message, Delivery delivery, CancellationToken cancellation)
    {
        var index = current.Required;
        await index.Geocoder.PrepareCompletionAsync().WaitAsync(cancellation);
        var answer = LookupRequests.Answer(message, delivery.RequestId(message.RequestId), index);
        await answers.SendAsync(delivery.ReplyTo, answer, cancellation);
    }

    public object Refusal(Delivery delivery, string reason) => new AddressCompleted
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Status = MatchStatus.Invalid,
        Reason = reason,
    };
}
