using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode validate</c>: a run in this process, shared with any workers that have the same settings.</summary>
internal static class ValidateCommand
{
    private const int ChangesShown = 10;

    public static Command Create(IConfiguration settings)
    {
        var name = new Argument<string>("SOURCE") { Description = $"A source described under {SourceOptions.Section}." };
        var full = new Option<bool>("--full") { Description = "Resolve every row again, also those that have not changed." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Write nothing, and show what would change." };
        var command = new Command("validate", "Validates the addresses of a table, and writes coordinates back.")
        {
            name, full, dryRun,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var source = SourceOptions.Read(settings, parsed.GetRequiredValue(name));
            var request = new RunRequest(StartedBy.Command, parsed.GetValue(full), parsed.GetValue(dryRun));
            await using var database = Postgres.CreateDataSource(settings);
            await PrintAsync(database, await RunAsync(database, settings, source, request, cancellation), cancellation);
        });
        return command;
    }

    /// <summary>Requests a run, works on it, and returns it once it has ended.</summary>
    public static async Task<ValidationRun> RunAsync(
        NpgsqlDataSource database,
        IConfiguration settings,
        SourceOptions source,
        RunRequest request,
        CancellationToken cancellation)
    {
        var options = ValidationOptions.Read(settings);
        await Schema.RequireCurrentAsync(database, cancellation);
        await SourceCheck.DescribeAsync(database, source, request.DryRun, cancellation);

        using var progress = new StderrProgress();
        var index = request.Undoes is null ? await LoadAsync() : null;
        var id = await RunQueue.RequestAsync(database, source, request with { Basis = index?.Basis }, cancellation);
        if (await RunQueue.HeadAsync(database, source.Name, cancellation) is { } head
            && (head.Id < id || head.State != RunState.Waiting))
        {
            progress.Note(head.Id == id ? $"Joining run {id}, which has begun already."
                : source.Fits(head.SettingsHash) ? $"Run {head.Id} comes first."
                : $"Run {head.Id} has other settings. Waiting until it ends, "
                    + $"or lies idle for {ValidationRunner.AbandonedAfter.Minutes} minutes.");
        }

        var retry = DatabaseRetry.Create(TimeProvider.System, onRetry: _ => progress.Show("Waiting for PostgreSQL"));
        using var runner = new ValidationRunner(
            database, () => index ?? throw new OutdatedIndexException(), options.CommandParallelism, retry)
        {
            Observer = run => progress.Show(RunSummary.Step(run), run.Progress),
        };
        await using var onInterrupt = cancellation.Register(() =>
            progress.Note($"Run {id} is interrupted. The same command resumes it, and so does a worker that has this source."));
        while (true)
        {
            try
            {
                var ended = await runner.FinishAsync(source, id, cancellation);
                await Expiry.ExpireRunsAsync(database, options, cancellation);
                return ended;
            }
            catch (OutdatedIndexException)
            {
                index = await LoadAsync();
            }
        }

        Task<ValidationIndex> LoadAsync()
        {
            progress.Show("Reading the reference");
            return ValidationIndex.LoadAsync(database, settings, cancellation);
        }
    }

    /// <exception cref="UserErrorException">The run did not complete.</exception>
    public static async Task PrintAsync(NpgsqlDataSource database, ValidationRun run, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        var sample = run.DryRun || run.State == RunState.Stopped
            ? await ChangeStore.SampleAsync(connection, run, ChangesShown, cancellation)
            : [];
        foreach (var line in run.State == RunState.Failed ? [] : RunSummary.Lines(run, sample))
        {
            Console.WriteLine(line);
        }

        if (run.State != RunState.Completed)
        {
            throw new UserErrorException($"Run {run.Id} {run.State.ToSql()}. {run.Reason}");
        }
    }
}
