using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Lookups;

/// <summary>Finds the address of a position. It stores nothing, and so goes on while the database is away.</summary>
internal sealed class ReverseConsumer(CurrentIndex current, Answers answers) : IQueueConsumer<ReverseGeocode>
{
    public async Task ConsumeAsync(ReverseGeocode message, Delivery delivery, CancellationToken cancellation)
    {
        var index = current.Required;
        await index.Geocoder.PrepareReverseAsync().WaitAsync(cancellation);
        var answer = LookupRequests.Answer(message, delivery.RequestId(message.RequestId), index);
        await answers.SendAsync(delivery.ReplyTo, answer, cancellation);
    }

    public object Refusal(Delivery delivery, string reason) => new PositionResolved
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Status = MatchStatus.Invalid,
        Reason = reason,
    };
}
