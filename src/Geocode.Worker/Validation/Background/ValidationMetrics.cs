using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Telemetry;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>The state of each source as the database has it, so all workers show the same, also after a restart.</summary>
internal sealed class ValidationMetrics
{
    private readonly NpgsqlDataSource _database;
    private readonly TimeProvider _time;
    private readonly ConcurrentDictionary<string, ValidationRun?> _underWay = new();
    private readonly ConcurrentDictionary<string, SourceState> _states = new();

    public ValidationMetrics(IMeterFactory meters, NpgsqlDataSource database, TimeProvider time)
    {
        (_database, _time) = (database, time);
        var meter = meters.Create(TelemetryRegistration.Name);
        meter.CreateObservableGauge(
            "geocode.validation.progress",
            () => _underWay.Values.OfType<ValidationRun>()
                .Select(run => new Measurement<double>(run.Progress, Source(run.Source))),
            description: "How far the run under way is, from 0 to 1.");
        Gauge("failing", null, "1 if the last run stopped or failed.", state => state.IsFailing is { } yes ? yes ? 1 : 0 : null);
        Gauge(
            "completed_at",
            "s",
            "When a run of the whole source last completed.",
            state => state.LastCompleted?.FinishedAt!.Value.ToUnixTimeSeconds());
        Gauge("watch_lag", "s", "How long the oldest key that a watch noted has been due.", state => state.WatchLag.TotalSeconds);
        Gauge("unwritten_rows", null, "The rows whose coordinates could not be written.", state => state.Tally.Unwritten);
        Gauge("far_rows", null, "The rows with somebody else's coordinates, far from the match.", state => state.Tally.Far);
        GaugeBy("rows", "status", "The rows of the last completed run, by status.", state => state.LastCompleted is { } run
            ? Enum.GetValues<MatchStatus>().Select(status => (status.ToSql(), run.Counts[status]))
            : []);
        GaugeBy("reasons", "reason_code", "The stored results, by reason code.", state => state.Tally.Reasons);
        GaugeBy("decided_rows", "decision", "The rows that a person has decided.", state => state.Decisions);

        void Gauge(string name, string? unit, string text, Func<SourceState, double?> read) => meter.CreateObservableGauge(
            $"geocode.validation.{name}",
            () => from pair in _states
                  let value = read(pair.Value)
                  where value is not null
                  select new Measurement<double>(value.Value, Source(pair.Key)),
            unit,
            text);

        void GaugeBy(string name, string label, string text, Func<SourceState, IEnumerable<(string Name, long Rows)>> read) =>
            meter.CreateObservableGauge(
                $"geocode.validation.{name}",
                () => from pair in _states
                      from part in read(pair.Value)
                      select new Measurement<long>(part.Rows, Source(pair.Key), new(label, part.Name)),
                description: text);
    }

    public void Observe(ValidationRun run) => Observe(run.Source, run.HasEnded ? null : run);

    public void Observe(string source, ValidationRun? underWay) => _underWay[source] = underWay;

    public async Task RefreshAsync(string source, CancellationToken cancellation)
    {
        await using var connection = await _database.OpenConnectionAsync(cancellation);
        _states[source] = await SourceState.ReadAsync(
            connection, source, _states.GetValueOrDefault(source), _time.GetUtcNow(), cancellation);
    }

    private static KeyValuePair<string, object?> Source(string name) => new("source", name);
}
