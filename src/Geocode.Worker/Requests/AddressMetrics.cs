using System.Diagnostics.Metrics;
using Geocode.Contracts;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Telemetry;

namespace Geocode.Worker.Requests;

/// <summary>The addresses that were answered from the queues.</summary>
internal sealed class AddressMetrics(IMeterFactory meters)
{
    private readonly Counter<long> _addresses = meters.Create(TelemetryRegistration.Name)
        .CreateCounter<long>("geocode.addresses", "{address}", "Addresses answered from the queues, by status.")
        .StartAtZero("status", ContractNames.All<MatchStatus>());

    public void AddressAnswered(MatchStatus status, int count = 1) =>
        _addresses.Add(count, new KeyValuePair<string, object?>("status", ContractNames.Of(status)));
}
