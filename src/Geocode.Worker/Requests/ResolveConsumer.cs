using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Requests;

/// <summary>Resolves one address, stores the result, and then answers.</summary>
internal sealed class ResolveConsumer(CurrentIndex current, ResultStore results, Answers answers, AddressMetrics metrics)
    : IQueueConsumer<ResolveAddress>
{
    public async Task ConsumeAsync(ResolveAddress message, Delivery delivery, CancellationToken cancellation)
    {
        var answer = Resolve(message, delivery.RequestId(message.RequestId));
        StoredItem[] row = [new("", message.Address, answer.Result)];
        await results.StoreAsync(new(answer.RequestId, answer.ReferenceVersion, row), cancellation);
        await answers.SendAsync(delivery.ReplyTo, answer, cancellation);
        metrics.AddressAnswered(answer.Result.Status);
    }

    public object Refusal(Delivery delivery, string reason) => new AddressResolved
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Result = new() { Status = MatchStatus.Invalid, Reason = reason },
    };

    private AddressResolved Resolve(ResolveAddress message, string requestId)
    {
        var index = current.Required;
        return new()
        {
            RequestId = requestId,
            ReferenceVersion = index.ReferenceVersion,
            Result = index.Geocoder.Resolve(message.Address, message.MaxCandidates),
        };
    }
}
