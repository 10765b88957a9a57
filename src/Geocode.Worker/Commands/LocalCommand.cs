using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Local;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Review.Learning;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode local</c>: lists and removes the user's own additions to the reference.</summary>
internal static class LocalCommand
{
    public static Command Create(IConfiguration settings)
    {
        var remove = new Option<string[]>("--remove")
        {
            Description = "Remove these rows, named as the list names them. A street takes its houses and names with it.",
            HelpName = "ROW",
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("local", "Lists the streets, houses and names that were added to the reference.") { remove };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var database = Postgres.CreateDataSource(settings);
            await Schema.RequireCurrentAsync(database, cancellation);
            if (parsed.GetValue(remove) is [_, ..] handles)
            {
                var unknown = await LocalTables.RemoveAsync(database, handles, cancellation);
                Console.WriteLine(unknown is []
                    ? $"Removed {string.Join(", ", handles)}. Workers reindex by themselves."
                    : throw new UserErrorException($"There is no {string.Join(" and no ", unknown)}. Any others were removed."));
                return;
            }

            var rows = await ReadAsync(database, settings, cancellation);
            foreach (var line in rows.Select(Line).DefaultIfEmpty("Nothing has been added to the reference."))
            {
                Terminal.WriteLine(line);
            }
        });
        return command;
    }

    /// <summary>What an import has to say of the local rows that have lost their town or street.</summary>
    public static async Task<List<string>> OrphansAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        const string Advice = "These local rows are not used. Correct their ids, or remove them with `geocode local --remove`:";
        var orphans = (await ReadAsync(database, settings, cancellation)).Where(row => row.Problem is not null).ToList();
        return orphans is [] ? [] : [Advice, .. orphans.Select(Line).Select(Terminal.Harmless)];
    }

    private static async Task<IReadOnlyList<LocalRow>> ReadAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        var tables = await ReferenceTables.FindAsync(database, settings, cancellation);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return (await LocalRows.ReadAsync(connection, tables.Towns.Relation.Sql, tables.Streets.Relation.Sql, cancellation)).All;
    }

    private static string Line(LocalRow row) => FormattableString.Invariant(
        $"{row.Handle,-11} {row.Describe()} ({row.AddedBy}, {row.AddedAt:yyyy-MM-dd})")
        + (row.Problem is null ? "" : $"; not used: {row.Problem}");
}
