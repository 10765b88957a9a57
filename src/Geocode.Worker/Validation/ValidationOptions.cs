using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Validation;

/// <summary>The settings that hold for all sources.</summary>
/// <param name="Parallelism">How many chunks one process works on at once; null leaves it to the process.</param>
/// <param name="ResultDays">How long the results of requests are kept; 0 is for ever.</param>
/// <param name="RunDays">How long finished runs are kept; 0 is for ever.</param>
/// <param name="WatchDays">The same for the runs of a watch, of which there may be several a second.</param>
internal sealed record ValidationOptions(int? Parallelism, int ResultDays, int RunDays, int WatchDays = 0)
{
    private const int Century = 36_500;

    /// <summary>A command has the machine to itself. Past eight, the database is what limits it.</summary>
    public int CommandParallelism => Parallelism ?? Math.Min(Environment.ProcessorCount + 1, 8);

    /// <summary>A worker keeps half of its cores for the queues.</summary>
    public int WorkerParallelism => Parallelism ?? Math.Clamp(Environment.ProcessorCount / 2, 1, 4);

    public static ValidationOptions Read(IConfiguration settings)
    {
        int? Number(string key, int least, int most) =>
            string.IsNullOrEmpty(settings[key]) ? null
            : int.TryParse(settings[key], CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value
            : throw new UserErrorException($"{key} cannot be {settings[key]}. Give a whole number from {least} to {most}.");

        return new(
            Number("Geocode:Validation:Parallelism", 1, 32),
            Number("Geocode:Retention:ResultDays", 0, Century) ?? 30,
            Number("Geocode:Retention:RunDays", 0, Century) ?? 400,
            Number("Geocode:Retention:WatchDays", 0, Century) ?? 14);
    }
}
