using System.CommandLine;
using Geocode.Engine;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode suggest</c>: the towns that begin like a prefix.</summary>
internal static class SuggestCommand
{
    public static Command Create(IConfiguration settings)
    {
        var reference = new ReferenceOption();
        var prefix = new Argument<string>("PREFIX") { Description = "The first letters of a town; one typo is tolerated." };
        var limit = new Option<int>("--limit") { Description = "The most towns to list.", DefaultValueFactory = _ => 10 };
        var json = new Option<bool>("--json") { Description = "Print the towns as the queue would send them." };
        var command = new Command("suggest", "Lists towns that begin like a prefix, larger ones first.")
        {
            prefix, reference, limit, json,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                Check(parsed.GetRequiredValue(prefix), parsed.GetValue(limit));
                var towns = reference.LoadIndex(parsed, settings, cancellation)
                    .Suggest(parsed.GetRequiredValue(prefix), parsed.GetValue(limit));
                if (parsed.GetValue(json))
                {
                    Terminal.WriteJson(towns);
                    return;
                }

                foreach (var town in towns)
                {
                    var name = Terminal.Town(null, town.Name, town.City, town.Near);
                    Terminal.WriteLine(Terminal.Line(name, town.Region, town.Country));
                }

                Console.Error.Write(towns.Count == 0 ? $"No town begins like this.{Environment.NewLine}" : "");
            },
            cancellation));
        return command;
    }

    private static void Check(string prefix, int limit)
    {
        if (limit < 1 || limit > AddressLimits.Candidates)
        {
            throw new UserErrorException($"--limit is out of range. Give a number from 1 to {AddressLimits.Candidates}.");
        }

        if (prefix.Length > AddressLimits.FieldLength)
        {
            throw new UserErrorException($"The prefix is too long. Give at most {AddressLimits.FieldLength} characters.");
        }
    }
}
