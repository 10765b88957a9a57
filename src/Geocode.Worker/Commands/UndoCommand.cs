using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode undo</c>: a run of its own, which takes back the writes of another.</summary>
internal static class UndoCommand
{
    public static Command Create(IConfiguration settings)
    {
        var id = new Argument<long>("RUN") { Description = "The number of a run, as `geocode status` shows it." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Write nothing, and show what would change." };
        var command = new Command("undo", "Puts back the coordinates that a run changed, where they are still as it left them.")
        {
            id, dryRun,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var database = Postgres.CreateDataSource(settings);
            var run = await RunAsync(database, settings, parsed.GetRequiredValue(id), parsed.GetValue(dryRun), cancellation);
            await ValidateCommand.PrintAsync(database, run, cancellation);
        });
        return command;
    }

    /// <summary>Returns the run that did the undoing, once it has ended.</summary>
    public static async Task<ValidationRun> RunAsync(
        NpgsqlDataSource database, IConfiguration settings, long id, bool dryRun, CancellationToken cancellation)
    {
        await Schema.RequireCurrentAsync(database, cancellation);
        SourceOptions source;
        await using (var connection = await database.OpenConnectionAsync(cancellation))
        {
            var run = await ValidationRun.FindAsync(connection, "WHERE id = $1", id, cancellation)
                ?? throw new UserErrorException($"There is no run {id}; it may have expired. See `geocode status`.");
            source = SourceOptions.Read(settings, run.Source);
            var isLogged = await connection.ScalarAsync<bool>(
                "SELECT EXISTS (SELECT FROM geocode.validation_writes WHERE run_id = $1)", [id], cancellation);
            var problem =
                !run.HasEnded ? "has not ended. Wait for that, or cancel it as docs/validation.md says."
                : run.DryRun || run.Counts[Count.RowsWritten] + run.Counts[Count.RowsCleared] == 0 ? "changed no coordinates."
                : !isLogged ? "has no record of what it replaced: version 0.1.0 made it, or its customers were erased."
                : !source.WritesBack ? $"wrote to {source.Name}, which has neither Lat and Lon nor Point now. Set them again."
                : null;
            if (problem is not null)
            {
                throw new UserErrorException($"Run {id} {problem}");
            }
        }

        var request = new RunRequest(StartedBy.Command, DryRun: dryRun) { Undoes = id };
        return await ValidateCommand.RunAsync(database, settings, source, request, cancellation);
    }
}
