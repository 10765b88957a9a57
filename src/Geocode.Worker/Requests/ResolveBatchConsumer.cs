using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Requests;

/// <summary>Resolves a batch on one index, stores its results together, and then answers.</summary>
internal sealed class ResolveBatchConsumer(CurrentIndex current, ResultStore results, Answers answers, AddressMetrics metrics)
    : IQueueConsumer<ResolveAddresses>
{
    public async Task ConsumeAsync(ResolveAddresses message, Delivery delivery, CancellationToken cancellation)
    {
        var answer = RequestResolver.Answer(message, delivery.RequestId(message.RequestId), current.Required);
        var conflicts = answer.Items.Count == 0
            ? []
            : await results.StoreAsync(StoredRequest.Of(message, answer), cancellation);
        await answers.SendAsync(delivery.ReplyTo, conflicts.Count > 0 ? Marked(answer, conflicts) : answer, cancellation);
        metrics.Answered(answer.RequestId, answer.Items.Select(item => item.Result), conflicts.Count);
    }

    public object Refusal(Delivery delivery, string reason) => new AddressesResolved
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Status = MatchStatus.Invalid,
        Reason = reason,
    };

    private static AddressesResolved Marked(AddressesResolved answer, HashSet<string> conflicts) => answer with
    {
        Conflict = true,
        Items = [.. answer.Items.Select(item => item with { Conflict = conflicts.Contains(item.Id) })],
    };
}
