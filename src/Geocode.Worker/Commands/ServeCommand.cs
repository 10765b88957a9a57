using System.CommandLine;
using Geocode.Worker.Database;
using Geocode.Worker.Hosting;
using Geocode.Worker.Http.Serving;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode serve</c>: the HTTP routes and their page, without a broker.</summary>
internal static class ServeCommand
{
    /// <summary>The port is Photon's.</summary>
    private const string DefaultUrls = "http://127.0.0.1:2322";

    public static Command Create(IConfiguration settings)
    {
        var reference = new ReferenceOption();
        var urls = new Option<string>("--urls")
        {
            Description = $"Where to listen; several are separated by semicolons. By default {DefaultUrls}.",
            HelpName = "URL",
        };
        var command = new Command("serve", "Serves search, completion and reverse lookup over HTTP, with a page to try them.")
        {
            reference, urls,
        };

        // The host handles the signals. An asynchronous action would be cut off two seconds after SIGTERM.
        command.SetAction(parsed =>
        {
            var options = HttpOptions.From(settings);
            var listen = parsed.GetValue(urls) is null && !string.IsNullOrWhiteSpace(options.Urls)
                ? options.CheckUrls(options.Urls, HttpOptions.UrlsKey)
                : options.CheckUrls(parsed.GetValue(urls) ?? DefaultUrls, urls.Name);
            var isInDatabase =
                parsed.GetValue(reference) is null or [] && !string.IsNullOrWhiteSpace(settings[Postgres.SettingKey]);
            ServeHost.RunAsync(settings, listen, isInDatabase ? null : stop => reference.LoadIndex(parsed, settings, stop))
                .GetAwaiter().GetResult();
        });
        return command;
    }
}
