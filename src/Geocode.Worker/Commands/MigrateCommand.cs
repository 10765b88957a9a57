using System.CommandLine;
using Geocode.Worker.Database;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode migrate</c></summary>
internal static class MigrateCommand
{
    public static Command Create(IConfiguration settings)
    {
        var command = new Command("migrate", "Creates or upgrades the geocode schema in PostgreSQL.");
        command.SetAction(async (_, cancellation) =>
        {
            await using var database = Postgres.CreateDataSource(settings);
            foreach (var script in await Migrator.MigrateAsync(database, cancellation))
            {
                await Console.Error.WriteLineAsync($"Applied {script}.");
            }

            await Console.Error.WriteLineAsync(Schema.Explain(SchemaState.Current));
        });
        return command;
    }
}
