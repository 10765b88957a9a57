using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Validation.Sources;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode gaps</c>: what the customers know and the reference does not.</summary>
internal static class GapsCommand
{
    public static Command Create(IConfiguration settings)
    {
        var name = new Argument<string>("SOURCE") { Description = "A source that has been validated." };
        var command = new Command("gaps", "Lists the streets that many customers name and the reference lacks.") { name };
        command.SetAction(async (parsed, cancellation) =>
        {
            var source = SourceOptions.Read(settings, parsed.GetRequiredValue(name));
            await using var database = Postgres.CreateDataSource(settings);
            await Schema.RequireCurrentAsync(database, cancellation);
            await OpenRows.RequireValidatedAsync(database, source.Name, cancellation);
            var lines = (await OpenRows.ReadAsync(database, source.Name, cancellation)).Gaps.Values
                .OrderByDescending(gap => gap.Rows)
                .Select(gap => $"{gap.Rows,7:N0} rows  {gap.Street}, {gap.City} (such as {Quoted.Text(gap.Key)})")
                .DefaultIfEmpty($"No missing street is named by {Gap.LeastRows} or more open rows of {source.Name}.");
            foreach (var line in lines)
            {
                Terminal.WriteLine(line);
            }
        });
        return command;
    }
}
