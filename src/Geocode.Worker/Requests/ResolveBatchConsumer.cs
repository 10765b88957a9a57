using System.Globalization;
using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Requests;

/// <summary>Resolves a batch on one index, stores its results together, and then answers. A bad item fails alone.</summary>
internal sealed class ResolveBatchConsumer(CurrentIndex current, ResultStore results, Answers answers, AddressMetrics metrics)
    : IQueueConsumer<ResolveAddresses>
{
    public async Task ConsumeAsync(ResolveAddresses message, Delivery delivery, CancellationToken cancellation)
    {
        if (message.Items.Count == 0)
        {
            await answers.SendAsync(delivery.ReplyTo, Refusal(delivery, "The batch has no items."), cancellation);
            return;
        }

        var (answer, rows) = Resolve(message, delivery.RequestId(message.RequestId));
        await results.StoreAsync(new(answer.RequestId, answer.ReferenceVersion, rows), cancellation);
        await answers.SendAsync(delivery.ReplyTo, answer, cancellation);
        foreach (var (status, count) in answer.Items.CountBy(item => item.Result.Status))
        {
            metrics.AddressAnswered(status, count);
        }
    }

    public object Refusal(Delivery delivery, string reason) => new AddressesResolved
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Status = MatchStatus.Invalid,
        Reason = reason,
    };

    private static GeocodeResult Invalid(string reason) => new() { Status = MatchStatus.Invalid, Reason = reason };

    private (AddressesResolved Answer, List<StoredItem> Rows) Resolve(ResolveAddresses message, string requestId)
    {
        var index = current.Required;
        var items = new List<ResolvedItem>(message.Items.Count);
        var rows = new List<StoredItem>(message.Items.Count);
        var ids = new HashSet<string>(message.Items.Count);
        foreach (var (position, item) in message.Items.Index())
        {
            var id = string.IsNullOrEmpty(item.Id) ? position.ToString(CultureInfo.InvariantCulture) : item.Id;
            if ((MessageLimits.ProblemWithId(id, "id") ?? (ids.Add(id) ? null : "An earlier item has the same id.")) is { } noKey)
            {
                items.Add(new() { Id = id, Result = Invalid(noKey) });
                continue;
            }

            var result = item.Address is null
                ? Invalid("The item has no address, or one that is not an object of text fields.")
                : index.Geocoder.Resolve(item.Address, message.MaxCandidates);
            items.Add(new() { Id = id, Result = result });
            rows.Add(new(id, item.Address, result));
        }

        return (new() { RequestId = requestId, ReferenceVersion = index.ReferenceVersion, Items = items }, rows);
    }
}
