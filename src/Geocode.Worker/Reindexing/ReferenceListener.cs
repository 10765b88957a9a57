using Geocode.Worker.Database;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Reindexing;

/// <summary>
/// Hears the notices that the triggers on the reference tables send. They only hasten what the poll would find.
/// </summary>
internal sealed partial class ReferenceListener(
    RebuildRequests requests,
    IConfiguration settings,
    IOptions<ReindexOptions> options,
    TimeProvider time,
    ILogger<ReferenceListener> log) : BackgroundService
{
    private const string Listen = $"LISTEN {ReferenceVersion.Channel}";

    private static readonly TimeSpan PauseBeforeReconnect = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A connection that only listens would never find out that it is dead, and a firewall would drop it as idle.
    /// </summary>
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(15);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (; options.Value.Listen; await Task.Delay(PauseBeforeReconnect, time, stoppingToken))
        {
            try
            {
                await ListenAsync(stoppingToken).WaitAsync(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogNotListening(log, error.Message);
            }
        }
    }

    private async Task ListenAsync(CancellationToken stopping)
    {
        var own = Postgres.Parse(settings[Postgres.SettingKey]);
        own.Settings.Pooling = false;
        await using var source = own.CreateDataSource();
        await using var connection = await source.OpenConnectionAsync(stopping);
        connection.Notification += (_, _) => requests.Notify();
        await connection.ExecuteAsync(Listen, [], stopping);

        // Something may have changed while nobody listened.
        requests.Notify();
        while (true)
        {
            if (!await connection.WaitAsync(ProbeInterval, stopping))
            {
                await connection.ExecuteAsync(Listen, [], stopping);
            }
        }
    }

    [LoggerMessage(303, LogLevel.Debug, "Not listening for changes of the reference: {Cause}")]
    private static partial void LogNotListening(ILogger log, string cause);
}
