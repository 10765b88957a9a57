using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Telemetry;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Background;

/// <summary>The runs of each source as the database has them, so all workers show the same, also after a restart.</summary>
internal sealed class ValidationMetrics
{
    private readonly NpgsqlDataSource _database;
    private readonly ConcurrentDictionary<string, ValidationRun?> _underWay = new();
    private readonly ConcurrentDictionary<string, ValidationRun?> _lastEnded = new();
    private readonly ConcurrentDictionary<string, ValidationRun?> _lastCompleted = new();

    public ValidationMetrics(IMeterFactory meters, NpgsqlDataSource database)
    {
        _database = database;
        var meter = meters.Create(TelemetryRegistration.Name);
        Gauge("progress", null, "How far the run under way is, from 0 to 1.", _underWay, run => run.Progress);
        Gauge("failing", null, "1 if the last run stopped or failed.", _lastEnded, run => run.State > RunState.Completed ? 1 : 0);
        Gauge(
            "completed_at", "s", "When a run last completed.", _lastCompleted, run => run.FinishedAt!.Value.ToUnixTimeSeconds());
        meter.CreateObservableGauge(
            "geocode.validation.rows",
            () => _lastCompleted.Values.OfType<ValidationRun>().SelectMany(run => Enum.GetValues<MatchStatus>().Select(status =>
                new Measurement<long>(run.Counts[status], Source(run), new("status", status.ToSql())))),
            description: "The rows of the last completed run, by status.");

        void Gauge(
            string name, string? unit, string text, IDictionary<string, ValidationRun?> runs, Func<ValidationRun, double> read) =>
            meter.CreateObservableGauge(
                $"geocode.validation.{name}",
                () => runs.Values.OfType<ValidationRun>().Select(run => new Measurement<double>(read(run), Source(run))),
                unit,
                text);
    }

    public void Observe(ValidationRun run) => Observe(run.Source, run.HasEnded ? null : run);

    public void Observe(string source, ValidationRun? underWay) => _underWay[source] = underWay;

    /// <summary>Dry runs do not count: they say nothing about the state of the table.</summary>
    public async Task RefreshAsync(string source, CancellationToken cancellation)
    {
        await using var connection = await _database.OpenConnectionAsync(cancellation);
        _lastEnded[source] = await LastAsync("finished_at IS NOT NULL");
        _lastCompleted[source] = await LastAsync("state = 'completed'");

        Task<ValidationRun?> LastAsync(string condition) => ValidationRun.FindAsync(
            connection, $"WHERE source = $1 AND NOT dry_run AND {condition} ORDER BY id DESC LIMIT 1", source, cancellation);
    }

    private static KeyValuePair<string, object?> Source(ValidationRun run) => new("source", run.Source);
}
