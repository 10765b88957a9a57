using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode import</c></summary>
internal static class ImportCommand
{
    public static Command Create(IConfiguration settings)
    {
        var path = new Argument<string>("PATH") { Description = "A reference folder, an .osm.pbf or an OpenAddresses CSV." };
        var command = new Command("import", "Replaces the reference tables in PostgreSQL, in one transaction.") { path };
        var read = new ReadFlags(command, ReferenceFiles.Fields);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var database = Postgres.CreateDataSource(settings);
            await Schema.RequireCurrentAsync(database, cancellation);

            using var progress = new StderrProgress();
            using var source = ReferenceFiles.Open(parsed.GetRequiredValue(path), read.Read(parsed), progress, cancellation);
            var imported = await ReferenceImport.RunAsync(database, source, progress, cancellation);
            progress.Note(
                $"Imported {imported.Towns:N0} towns, {imported.Streets:N0} streets and {imported.Houses:N0} addresses "
                + $"as reference version {imported.Version}.");
            if (settings.GetSection(ReferenceTables.SettingsSection).Exists())
            {
                progress.Note($"Note that {ReferenceTables.SettingsSection} makes workers read other tables than these.");
            }

            (await LocalCommand.OrphansAsync(database, settings, cancellation)).ForEach(progress.Note);
        });
        return command;
    }
}
