using System.Collections.Concurrent;
using Geocode.Contracts;
using Geocode.Worker.Messaging;

namespace Geocode.Testing.Faults;

/// <summary>Keeps a validation running: moves the customers, orders a run, compares the table, and begins again.</summary>
internal sealed class ValidationRounds
{
    private readonly ConcurrentDictionary<string, ValidationCompleted> _answers = new();
    private volatile int _completed;

    public ValidationRounds(string brokerUrl) => Client = new(
        brokerUrl, "drill.runs", answer => _answers.TryAdd(answer.Properties.CorrelationId!, answer.As<ValidationCompleted>()));

    public DurableClient Client { get; }

    public int Completed => _completed;

    public List<string> Violations { get; } = [];

    public async Task RepeatUntilAsync(
        Func<bool> enough, CustomerTable table, string[] undisturbed, TimeSpan pause, CancellationToken cancellation)
    {
        for (; !enough(); _completed++)
        {
            var (round, home) = ($"{_completed}", _completed % CustomerTable.Homes);
            await Rig.PersistentlyAsync(() => table.MoveAsync(home), cancellation);
            await Client.SendAsync(Queues.Validate, new ValidateAddresses { Source = CustomerTable.Source }, round, cancellation);
            while (!_answers.ContainsKey(round))
            {
                await Task.Delay(25, cancellation);
            }

            if (_answers[round] is { Outcome: not ValidationOutcome.Completed } run)
            {
                Violations.Add($"Run {run.RunId} ended as {run.Outcome}: {run.Reason}");
            }
            else if (await Rig.PersistentlyAsync(table.DigestAsync, cancellation) != undisturbed[home])
            {
                Violations.Add($"After run {_answers[round].RunId} the table differs from that of an undisturbed run.");
            }

            await Task.Delay(pause, cancellation);
        }
    }
}
