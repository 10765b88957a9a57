using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>
/// Stores the request and acknowledges at once, since a run may outlast the broker's consumer timeout. The answer comes from
/// <see cref="RunNotices"/>, in whichever worker is alive when the run ends.
/// </summary>
internal sealed class ValidateConsumer(NpgsqlDataSource database, IReadOnlyList<SourceOptions> sources)
    : IQueueConsumer<ValidateAddresses>
{
    public Task ConsumeAsync(ValidateAddresses message, Delivery delivery, CancellationToken cancellation)
    {
        var source = sources.FirstOrDefault(known => known.Name.Equals(message.Source, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadMessageException($"The message names no source that the worker has under {SourceOptions.Section}.");
        var problem = message.Keys switch
        {
            { Count: > KeyedChunks.MostGivenKeys } => $"The message has more keys than the limit of {KeyedChunks.MostGivenKeys}.",
            { } keys => keys.Select(key => key is null ? "A key is null." : MessageLimits.ProblemWithId(key, "key"))
                .FirstOrDefault(found => found is not null),
            null => null,
        };
        var request = new RunRequest(StartedBy.Message, message.Full, message.DryRun)
        {
            Route = delivery.ReplyTo.ToJson(),
            Keys = problem is null ? message.Keys : throw new BadMessageException(problem),
        };
        return RunQueue.RequestAsync(database, source, request, cancellation);
    }

    public object Refusal(Delivery delivery, string reason) => new ValidationCompleted
    {
        Source = delivery.Reader.Salvage("source") ?? "",
        Outcome = ValidationOutcome.Invalid,
        Reason = reason,
    };
}
