using System.CommandLine;
using Geocode.Worker.Hosting;
using Geocode.Worker.Status;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode status</c></summary>
internal static class StatusCommand
{
    public static Command Create(IConfiguration settings)
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command(
            "status", "Shows the reference, the workers, the queues and the last validation runs.") { json };
        command.SetAction(async (parsed, cancellation) =>
        {
            var status = await StatusReport.ReadAsync(settings, Features.SharedQueues(), cancellation);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(Printable.Json(status));
            }
            else
            {
                StatusText.Write(Console.Out, status);
            }
        });
        return command;
    }
}
