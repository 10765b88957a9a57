using System.ComponentModel.DataAnnotations;

namespace Geocode.Worker.Configuration;

/// <summary>The settings under <c>Geocode:Worker</c>.</summary>
internal sealed class WorkerOptions
{
    public const string Section = "Geocode:Worker";

    /// <summary>
    /// How many single requests a worker has in hand at once. Fewer make for smaller commits and less throughput.
    /// </summary>
    [Range(1, 10_000)]
    public int Prefetch { get; set; } = 500;

    /// <summary>How many batches a worker has in hand at once: one for each core, and some that wait for their commit.</summary>
    [Range(1, 1000)]
    public int BatchPrefetch { get; set; } = Environment.ProcessorCount + 4;

    /// <summary>
    /// How long the database may be away before requests go back to the broker. Its consumer timeout is 30 minutes.
    /// </summary>
    [Range(typeof(TimeSpan), "00:00:01", "00:10:00")]
    public TimeSpan PauseAfter { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long a shutdown waits for the messages in hand. Kubernetes kills after 30 seconds by default.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "00:10:00")]
    public TimeSpan ShutdownTimeout { get; set; } = TimeSpan.FromSeconds(20);
}
