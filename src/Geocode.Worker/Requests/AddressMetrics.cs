using System.Diagnostics.Metrics;
using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Telemetry;
using Microsoft.Extensions.Logging;

namespace Geocode.Worker.Requests;

/// <summary>Tells the operator of the addresses that were answered from the queues.</summary>
internal sealed partial class AddressMetrics
{
    private readonly ILogger _log;
    private readonly Counter<long> _addresses;
    private readonly Counter<long> _reasons;
    private readonly Counter<long> _conflicts;

    public AddressMetrics(IMeterFactory meters, ILogger<AddressMetrics> log)
    {
        var meter = meters.Create(TelemetryRegistration.Name);
        _log = log;
        _addresses = meter.CreateCounter<long>("geocode.addresses", "{address}", "Addresses answered from the queues, by status.")
            .StartAtZero("status", ContractNames.All<MatchStatus>());
        _reasons = meter.CreateCounter<long>("geocode.address.reasons", "{address}", "The same addresses by reason code.");
        _conflicts = meter.CreateCounter<long>(
            "geocode.conflicts", "{address}", "Addresses that were not stored, because their id has the row of another.");
        _conflicts.Add(0);
    }

    public void Answered(string requestId, IEnumerable<GeocodeResult> results, int conflicts)
    {
        foreach (var ((status, code), count) in results.CountBy(result => (result.Status, result.ReasonCode)))
        {
            var byStatus = new KeyValuePair<string, object?>("status", ContractNames.Of(status));
            _addresses.Add(count, byStatus);
            _reasons.Add(count, new("reason_code", code), byStatus);
        }

        if (conflicts > 0)
        {
            _conflicts.Add(conflicts);
            var printable = string.Concat(requestId.Where(c => !char.IsControl(c)));
            LogConflict(_log, printable, conflicts);
        }
    }

    [LoggerMessage(230, LogLevel.Warning,
        "Request {RequestId} is in conflict with the rows that its id has: {Count} other addresses were answered and not stored. "
        + "Send a new id, or replace.")]
    private static partial void LogConflict(ILogger log, string requestId, int count);
}
