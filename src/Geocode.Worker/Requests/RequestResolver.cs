using System.Globalization;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Reading;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Requests;

/// <summary>Answers what <see cref="MessageReader"/> has read, whichever door it came by. It stores nothing.</summary>
internal static class RequestResolver
{
    /// <summary>The reason code of an item that cannot have a row.</summary>
    public const string BadItemId = "item-id-unusable";

    public static AddressResolved Answer(ResolveAddress request, string requestId, ServedIndex index) => new()
    {
        RequestId = requestId,
        ReferenceVersion = index.ReferenceVersion,
        Result = Resolve(request.Address, request.MaxCandidates, index.Geocoder),
    };

    /// <summary>The items are answered in their order, and a bad one fails alone.</summary>
    public static AddressesResolved Answer(ResolveAddresses request, string requestId, ServedIndex index)
    {
        var items = new List<ResolvedItem>(request.Items.Count);
        var ids = new HashSet<string>(request.Items.Count);
        foreach (var (position, item) in request.Items.Index())
        {
            var id = string.IsNullOrEmpty(item.Id) ? position.ToString(CultureInfo.InvariantCulture) : item.Id;
            var problem = MessageLimits.ProblemWithId(id, "id") ?? (ids.Add(id) ? null : "An earlier item has the same id.");
            var result = problem is not null ? Invalid(BadItemId, problem)
                : item.Address is null
                    ? Invalid("item-unreadable", "The item has no address, or one that is not an object of text fields.")
                : Resolve(item.Address, request.MaxCandidates, index.Geocoder);
            items.Add(new() { Id = id, Result = result });
        }

        var answer = new AddressesResolved { RequestId = requestId, ReferenceVersion = index.ReferenceVersion, Items = items };
        return items is [] ? answer with { Status = MatchStatus.Invalid, Reason = "The batch has no items." } : answer;
    }

    /// <summary>The result for a message that is itself at fault.</summary>
    public static GeocodeResult Refusal(string reason) => Invalid("message-refused", reason);

    private static GeocodeResult Invalid(string code, string reason) =>
        new() { Status = MatchStatus.Invalid, Reason = reason, ReasonCode = code };

    private static GeocodeResult Resolve(Address? address, int? maxCandidates, Geocoder geocoder)
    {
        var result = geocoder.Resolve(address, maxCandidates);
        if (PassedOver.In(address) is not { } passedOver)
        {
            return result;
        }

        result = result with { IgnoredFields = passedOver.Names };
        return passedOver.Otherwise is { } otherwise && AreDifferentMatches(result, geocoder.Resolve(otherwise))
            ? result with
            {
                Status = MatchStatus.Uncertain,
                Reason = "Two names of one field have different values, and each gives another match.",
                ReasonCode = "fields-disagree",
            }
            : result;
    }

    private static bool AreDifferentMatches(GeocodeResult one, GeocodeResult other) =>
        one is { Status: MatchStatus.Matched, Candidates: [var a, ..] }
        && other is { Status: MatchStatus.Matched, Candidates: [var b, ..] }
        && (a.Lat, a.Lon) != (b.Lat, b.Lon);
}
