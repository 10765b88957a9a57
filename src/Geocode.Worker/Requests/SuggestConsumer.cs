using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Requests;

/// <summary>Answers with towns for a prefix. It stores nothing, and so goes on while the database is away.</summary>
internal sealed class SuggestConsumer(CurrentIndex current, Answers answers) : IQueueConsumer<SuggestTowns>
{
    private const int DefaultLimit = 10;

    public Task ConsumeAsync(SuggestTowns message, Delivery delivery, CancellationToken cancellation)
    {
        var index = current.Required;
        var answer = ProblemWith(message) is { } problem ? Refusal(delivery, problem) : new TownsSuggested
        {
            RequestId = delivery.RequestId(message.RequestId),
            ReferenceVersion = index.ReferenceVersion,
            Towns = index.Geocoder.Suggest(message.Prefix!, message.Limit ?? DefaultLimit),
        };
        return answers.SendAsync(delivery.ReplyTo, answer, cancellation);
    }

    public object Refusal(Delivery delivery, string reason) => new TownsSuggested
    {
        RequestId = delivery.SalvagedRequestId(),
        ReferenceVersion = current.Required.ReferenceVersion,
        Status = MatchStatus.Invalid,
        Reason = reason,
    };

    private static string? ProblemWith(SuggestTowns message) =>
        string.IsNullOrWhiteSpace(message.Prefix) ? "The prefix is empty."
        : message.Prefix.Length > AddressLimits.FieldLength
            ? $"The prefix is longer than the limit of {AddressLimits.FieldLength} characters."
        : message.Limit < 1 || message.Limit > AddressLimits.Candidates
            ? $"The limit must be from 1 to {AddressLimits.Candidates}."
        : null;
}
