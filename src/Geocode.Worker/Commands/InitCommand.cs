using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Validation.Guessing;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode init</c>: guesses the settings of a source from its table. It changes nothing.</summary>
internal static class InitCommand
{
    public static Command Create(IConfiguration settings)
    {
        var table = new Argument<string>("TABLE") { Description = "A table or view, as name or schema.name." };
        var set = new Option<string>("--address")
        {
            Description = "Which of several addresses in a row, such as billing.",
            HelpName = "NAME",
        };
        var columns = new Option<string[]>("--column")
        {
            Description = $"Names a field's column; repeatable. Fields: {string.Join(", ", AddressColumns.Fields)}.",
            HelpName = "FIELD=COLUMN",
        };
        var command = new Command("init", "Prints the settings and the grants for validating a table.") { table, set, columns };
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = new ReadOptions
            {
                AddressSet = parsed.GetValue(set),
                Columns = [.. parsed.GetValue(columns)!.Select(Named)],
            };
            await using var database = Postgres.CreateDataSource(settings);
            Console.WriteLine(await GuessAsync(database, parsed.GetRequiredValue(table), options, cancellation));
        });
        return command;
    }

    public static async Task<string> GuessAsync(
        NpgsqlDataSource database, string name, ReadOptions options, CancellationToken cancellation)
    {
        var catalog = await TableCatalog.OpenAsync(database, cancellation);
        var table = await catalog.FindAsync(name)
            ?? throw new UserErrorException($"There is no table or view {name}. Write it as it is spelled, without quotes.");
        var guess = new SourceGuess(catalog, table);
        await guess.MakeAsync(options);
        return GuessText.Of(catalog, table, guess);
    }

    private static (string, string) Named(string flag) =>
        flag.Split('=', 2) is [var field, var column] && AddressColumns.Fields.Contains(field)
            ? (field, column)
            : throw new UserErrorException(
                $"--column takes FIELD=COLUMN, with one of {string.Join(", ", AddressColumns.Fields)}.");
}
