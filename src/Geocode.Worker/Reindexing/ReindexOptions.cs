using System.ComponentModel.DataAnnotations;

namespace Geocode.Worker.Reindexing;

/// <summary>The settings under <c>Geocode:Reindex</c>.</summary>
internal sealed class ReindexOptions
{
    public const string Section = "Geocode:Reindex";

    /// <summary>How long the reference must rest after a change before the rebuild begins.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "01:00:00")]
    public TimeSpan QuietPeriod { get; set; } = TimeSpan.FromSeconds(2);

    /// <summary>How long a rebuild is put off at most by changes that keep coming.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "1.00:00:00")]
    public TimeSpan MaxDelay { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// How often the version is read, for notices that were missed or that a connection pooler does not pass on.
    /// </summary>
    [Range(typeof(TimeSpan), "00:00:00.1", "1.00:00:00")]
    public TimeSpan PollInterval { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Whether to LISTEN for changes. Switch it off behind PgBouncer in transaction mode, which loses the notices.
    /// </summary>
    public bool Listen { get; set; } = true;
}
