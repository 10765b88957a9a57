using System.CommandLine;
using System.Globalization;
using Geocode.Contracts;
using Geocode.Worker.Lookups;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode reverse</c>: the address of a position.</summary>
internal static class ReverseCommand
{
    public static Command Create(IConfiguration settings)
    {
        var reference = new ReferenceOption();
        var position = new Argument<string[]>("LAT,LON")
        {
            Description = "A WGS84 position, such as 50.1104,8.6821.",
            Arity = new(1, 2),
        };
        var radius = new Option<double>("--radius")
        {
            Description = "How far to look.",
            HelpName = "METRES",
            DefaultValueFactory = _ => LookupRequests.DefaultRadiusMetres,
            CustomParser = result => NumberIn(result.Tokens[0].Value),
        };
        var limit = new Option<int>("--limit")
        {
            Description = "The most to list.",
            DefaultValueFactory = _ => LookupRequests.DefaultNearest,
        };
        var json = new Option<bool>("--json") { Description = "Print the candidates as the queue would send them." };
        var command = new Command("reverse", "Finds the house nearest to a position, or else the street, or else the town.")
        {
            position, reference, radius, limit, json,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var (lat, lon) = Parse(string.Join(' ', parsed.GetRequiredValue(position)));
                var (metres, most) = (parsed.GetValue(radius), parsed.GetValue(limit));
                var request = new ReverseGeocode { Lat = lat, Lon = lon, RadiusMetres = metres, Limit = most };
                var nearest = LookupRequests.ProblemWith(request) is { } problem
                    ? throw new UserErrorException(problem)
                    : reference.LoadIndex(parsed, settings, cancellation).Reverse(lat, lon, metres, most);
                Show(nearest, parsed.GetValue(json));
            },
            cancellation));
        return command;
    }

    private static double NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static (double Lat, double Lon) Parse(string text) =>
        text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) is [var lat, var lon]
            ? (NumberIn(lat), NumberIn(lon))
            : throw new UserErrorException("The position is not two numbers. Write it as LAT,LON, such as 50.1104,8.6821.");

    private static void Show(IReadOnlyList<Candidate> nearest, bool asJson)
    {
        if (asJson)
        {
            Terminal.WriteJson(nearest);
            return;
        }

        foreach (var near in nearest)
        {
            Terminal.WriteLine(Terminal.Address(near));
            Terminal.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"  {near.Lat:F6}, {near.Lon:F6} ({Terminal.Name(near.Precision)}), {near.DistanceMetres:F0} m away"));
        }

        Console.Error.Write(nearest.Count == 0 ? $"Nothing lies so near. Try a larger --radius.{Environment.NewLine}" : "");
    }
}
