using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Watching;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode watch</c>: the trigger by which workers validate a changed row at once.</summary>
internal static class WatchCommand
{
    public static Command Create(IConfiguration settings)
    {
        var name = new Argument<string>("SOURCE") { Description = $"A source described under {SourceOptions.Section}." };
        var install = new Option<bool>("--install") { Description = "Create the trigger, or renew it for changed settings." };
        var remove = new Option<bool>("--remove") { Description = "Drop the trigger." };
        var command = new Command("watch", "Prints, installs or removes the trigger by which changed rows are validated at once.")
        {
            name, install, remove,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(install) && parsed.GetValue(remove))
            {
                throw new UserErrorException("--install and --remove contradict each other. Keep one.");
            }

            var source = SourceOptions.Read(settings, parsed.GetRequiredValue(name));
            await using var database = Postgres.CreateDataSource(settings);
            if (parsed.GetValue(remove))
            {
                await Watch.ApplyAsync(database, source, WatchTrigger.RemoveSql(source), cancellation);
                Console.WriteLine($"{source.Name} is not watched any more.");
                return;
            }

            await Schema.RequireCurrentAsync(database, cancellation);
            var sql = await WatchTrigger.InstallSqlAsync(database, source, cancellation);
            if (!parsed.GetValue(install))
            {
                Console.WriteLine($"BEGIN;\n\n{sql}\n\nCOMMIT;");
                return;
            }

            await Watch.ApplyAsync(database, source, sql, cancellation);
            Console.WriteLine($"{source.Name} is watched. Workers that have this source validate each changed row at once.");
        });
        return command;
    }
}
