using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Hosting;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Web;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode review</c>: the page on which a person decides the open rows of a source.</summary>
internal static class ReviewCommand
{
    public static Command Create(IConfiguration settings)
    {
        var name = new Argument<string>("SOURCE") { Description = "A source that has been validated." };
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen. By default a free port of 127.0.0.1.",
            HelpName = "URL",
        };
        var by = DecideFlags.By();
        var command = new Command("review", "Serves a page on which the open rows of a source are decided.") { name, urls, by };

        // The host handles the signals. An asynchronous action would be cut off two seconds after SIGTERM.
        command.SetAction(parsed => RunAsync(
            settings,
            SourceOptions.Read(settings, parsed.GetRequiredValue(name)),
            ListenUrls.Parse(parsed.GetValue(urls) ?? "http://127.0.0.1:0", urls.Name),
            DecideFlags.By(parsed, by)).GetAwaiter().GetResult());
        return command;
    }

    private static async Task RunAsync(IConfiguration settings, SourceOptions source, ListenUrls urls, string by)
    {
        await using var database = Postgres.CreateDataSource(settings);
        var desk = await Desk.OpenAsync(database, source, by, CancellationToken.None);
        await OpenRows.RequireValidatedAsync(database, source.Name, CancellationToken.None);
        if (!urls.IsLoopback)
        {
            await Console.Error.WriteLineAsync(
                "Warning: beyond loopback, the link and your customers' addresses travel unencrypted. Prefer an SSH tunnel.");
        }

        await Console.Error.WriteLineAsync("Reading the reference.");
        await ReviewHost.RunAsync(settings, urls, desk, links =>
        {
            Console.Error.WriteLine(Terminal.Harmless($"Whoever opens this link decides as {desk.By}. Ctrl+C ends the review."));
            Console.WriteLine(string.Join(Environment.NewLine, links));
        });
    }
}
