using System.CommandLine;
using System.Globalization;
using Geocode.Contracts;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode search</c>: one address, for a person at a terminal.</summary>
internal static class SearchCommand
{
    public static Command Create(IConfiguration settings)
    {
        var reference = new ReferenceOption();
        var flags = new AddressFlags();
        var json = new Option<bool>("--json") { Description = "Print the result as the queue would send it." };
        var explain = new Option<bool>("--explain")
        {
            Description = "Also show the readings, the candidates and their ratings; with --json, on standard error.",
        };
        var command = new Command("search", "Resolves one address.") { reference, explain, json };
        flags.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var geocoder = reference.LoadIndex(parsed, settings, cancellation);
                var address = flags.Read(parsed);
                if (parsed.GetValue(explain))
                {
                    var lines = geocoder.Explain(address).Split('\n').Select(Terminal.Harmless);
                    (parsed.GetValue(json) ? Console.Error : Console.Out).WriteLine(string.Join(Environment.NewLine, lines));
                }

                Show(geocoder.Resolve(address), parsed.GetValue(json));
            },
            cancellation));
        return command;
    }

    private static void Show(GeocodeResult result, bool asJson)
    {
        if (asJson)
        {
            Terminal.WriteJson(result);
            return;
        }

        Terminal.WriteLine($"{Terminal.Name(result.Status)}: {result.Reason}");
        foreach (var candidate in result.Candidates)
        {
            var precision = Terminal.Name(candidate.Precision);
            Terminal.WriteLine($"  {Terminal.Address(candidate)}");
            Terminal.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"    {candidate.Lat:F6}, {candidate.Lon:F6} ({precision}), confidence {candidate.Confidence:F2}")
                + (candidate.UnusedText is null ? "" : $", unused: {candidate.UnusedText}"));
        }
    }
}
