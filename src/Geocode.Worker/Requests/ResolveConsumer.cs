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
        var answer = RequestResolver.Answer(message, delivery.RequestId(message.RequestId), current.Required);
        var conflicts = await results.StoreAsync(StoredRequest.Of(message, answer), cancellation);
        await answers.SendAsync(delivery.ReplyTo, answer with { Conflict = conflicts.Count > 0 }, cancellation);
        metrics.Answered(answer.RequestId, [answer.Result], conflicts.Count);
    }

    public object Refusal(Delivery delivery, string reason) => new AddressResolved
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Result = RequestResolver.Refusal(reason),
    };
}
