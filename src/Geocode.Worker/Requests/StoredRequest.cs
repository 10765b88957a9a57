using Geocode.Contracts;

namespace Geocode.Worker.Requests;

/// <summary>The rows of <c>geocode.results</c> for one message. They are stored all together or not at all.</summary>
internal sealed record StoredRequest(string RequestId, long ReferenceVersion, bool Replace, IReadOnlyList<StoredItem> Items)
{
    public static StoredRequest Of(ResolveAddress request, AddressResolved answer) =>
        new(answer.RequestId, answer.ReferenceVersion, request.Replace, [new("", request.Address, answer.Result)]);

    public static StoredRequest Of(ResolveAddresses request, AddressesResolved answer) => new(
        answer.RequestId,
        answer.ReferenceVersion,
        request.Replace,
        [
            .. request.Items.Zip(answer.Items, (sent, item) => new StoredItem(item.Id, sent.Address, item.Result))
                .Where(item => item.Result.ReasonCode != RequestResolver.BadItemId),
        ]);
}

/// <summary>One address and its outcome.</summary>
internal readonly record struct StoredItem(string ItemId, Address? Address, GeocodeResult Result);
