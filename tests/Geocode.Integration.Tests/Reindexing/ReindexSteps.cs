using Geocode.Contracts;
using Geocode.Integration.Tests.Messaging;
using Geocode.Testing;
using Geocode.Testing.Workers;

namespace Geocode.Integration.Tests.Reindexing;

/// <summary>What the tests of reindexing do to a sidecar.</summary>
internal static class ReindexSteps
{
    public const string Promptly = "--Geocode:Reindex:QuietPeriod=00:00:00.05";
    public const string WithoutPoll = "--Geocode:Reindex:PollInterval=01:00:00";

    /// <summary>The lock that a build waits for once <see cref="GateBuildsAsync"/> has been called.</summary>
    public const string Gate = "4711";

    public static Address NewStreet { get; } = new() { Street = "Zwiebelturmgasse", Town = "München" };

    public static Task AddStreetAsync(this Sidecar sidecar, long id = 900_000) => sidecar.Database.ExecuteAsync(
        "INSERT INTO geocode.streets (id, town_id, name, lat, lon) VALUES ($1, 20, $2, 48.1, 11.5)", id, NewStreet.Street);

    public static async Task<AddressResolved> ResolveAsync(this Sidecar sidecar, Address address) =>
        (await sidecar.Client.AskAsync(Requests.Resolve, new ResolveAddress { Address = address })).As<AddressResolved>();

    public static Task<double> BuildsAsync(this WorkerProcess worker, string outcome = "built") =>
        worker.MetricAsync("geocode_index_rebuilds_total", $"outcome=\"{outcome}\"");

    /// <summary>Returns the flag for a view of the streets that can be read only while nobody holds <see cref="Gate"/>.</summary>
    public static async Task<string> GateBuildsAsync(this Sidecar sidecar)
    {
        await sidecar.Database.ExecuteAsync(
            $"CREATE VIEW gated AS SELECT * FROM geocode.streets WHERE (SELECT pg_advisory_xact_lock_shared({Gate})::text = '')");
        return "--Geocode:Reference:Streets=gated";
    }

    public static Task<IAsyncDisposable> CloseGateAsync(this Sidecar sidecar) =>
        sidecar.HoldAsync($"SELECT pg_advisory_xact_lock({Gate})");

    /// <summary>Waits until a statement that contains the given words is held up by a lock.</summary>
    public static Task UntilBlockedAsync(this Sidecar sidecar, string words) =>
        Eventually.TrueAsync(() => sidecar.Database.ScalarAsync<bool>(
        "SELECT count(*) > 0 FROM pg_stat_activity WHERE datname = $1 AND wait_event_type = 'Lock' AND query ~ $2",
        sidecar.Database.Name,
        words));
}
