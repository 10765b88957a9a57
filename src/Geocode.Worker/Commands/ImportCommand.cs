using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Changes;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode import</c></summary>
internal static class ImportCommand
{
    public static Command Create(IConfiguration settings)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A reference folder, or .osm.pbf, CSV and GeoJSON files, also in folders and zip archives.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Change nothing, and tell what would be added and removed." };
        var force = new Option<bool>("--force") { Description = $"Import even what {RemovalGuard.Setting} forbids." };
        var command = new Command("import", "Replaces the reference tables in PostgreSQL, in one transaction.")
        {
            paths, dryRun, force,
        };
        var flags = new ReferenceFlags(command);
        command.Validators.Add(given =>
        {
            if (given.GetResult(paths) is not { Tokens: [_, ..] } && given.GetResult("--places") is null)
            {
                given.AddError("Name the reference to import, or your own places with --places.");
            }
        });
        command.SetAction(async (parsed, cancellation) =>
        {
            var guard = new RemovalGuard(settings, parsed.GetValue(force));
            var isAlone = parsed.GetValue(dryRun) && string.IsNullOrWhiteSpace(settings[Postgres.SettingKey]);
            await using var database = isAlone ? null : Postgres.CreateDataSource(settings);
            if (database is not null)
            {
                await Schema.RequireCurrentAsync(database, cancellation);
            }

            using var progress = new StderrProgress();
            var (places, reading) = flags.ReadPlaces(parsed, flags.Read(parsed, progress, cancellation) with { IsImport = true });
            using var source = parsed.GetValue(paths) is [_, ..] files ? ReferenceFiles.Open(files, reading) : null;
            var old = database is null || source is null ? null : await CountTablesAsync(database, reading);
            if (parsed.GetValue(dryRun))
            {
                var change = source is null ? null : Census.Of(source, cancellation).Since(old);
                progress.Note(isAlone ? $"{Postgres.SettingKey} is not set, so all rows are new." : "Nothing was changed.");
                Tell(change?.Lines.Append(guard.Objection(change) ?? RemovalGuard.Warning(change, isDone: false)) ?? []);
                return;
            }

            if (source is not null)
            {
                await ImportAsync(database!, source, old!, guard, reading);
                if (settings.GetSection(ReferenceTables.SettingsSection).Exists())
                {
                    progress.Note($"Note that {ReferenceTables.SettingsSection} makes workers read other tables than these.");
                }

                (await LocalCommand.OrphansAsync(database!, settings, cancellation)).ForEach(progress.Note);
            }

            if (places is not null)
            {
                var before = await OwnPlacesTable.ReplaceAsync(database!, places, cancellation);
                progress.Note($"Imported {places.Count:N0} places of your own in place of {before:N0}.");
            }
        });
        return command;
    }

    private static async Task<Census> CountTablesAsync(NpgsqlDataSource database, ReferenceReading reading)
    {
        reading.Show("Reading the reference in use");
        using var snapshot = await ReferenceSnapshot.OpenImportedAsync(database, reading.Cancellation);
        return Census.Of(snapshot, reading.Cancellation);
    }

    private static async Task ImportAsync(
        NpgsqlDataSource database, IReferenceSource source, Census old, RemovalGuard guard, ReferenceReading reading)
    {
        string? warning = null;
        var counted = new Census(source, atEnd: all =>
        {
            var change = all.Since(old);
            warning = guard.Objection(change) is { } objection
                ? throw new UserErrorException(objection)
                : RemovalGuard.Warning(change, isDone: true);
        });
        var imported = await ReferenceImport.RunAsync(database, counted, reading.Progress, reading.Cancellation);
        if (warning is not null)
        {
            reading.Note(warning);
        }

        reading.Note($"Imported {imported} as reference version {imported.Version}.");
    }

    private static void Tell(IEnumerable<string?> lines) => lines.OfType<string>().ToList().ForEach(Terminal.WriteLine);
}
