using System.CommandLine;
using Geocode.Worker.Hosting;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode run</c>: the worker.</summary>
internal static class RunCommand
{
    private const string DefaultUrls = "http://127.0.0.1:8080";

    public static Command Create(IConfiguration settings)
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to serve /healthz, /readyz and /metrics; several are separated by semicolons.",
            DefaultValueFactory = _ => settings["Urls"] ?? settings["ASPNETCORE_URLS"] ?? DefaultUrls,
        };
        var command = new Command("run", "Runs the worker: answers the queues, validates on schedule, and reindexes.") { urls };

        // The host handles the signals. An asynchronous action would be cut off two seconds after SIGTERM.
        command.SetAction(parsed => WorkerHost.RunAsync(settings, parsed.GetRequiredValue(urls)).GetAwaiter().GetResult());
        return command;
    }
}
