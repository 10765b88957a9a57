using Geocode.Testing.Processes;

namespace Geocode.Testing.Faults;

/// <summary>
/// Moves the customers of a watched source and orders nothing. A round ends when the table is as an undisturbed run leaves it,
/// so a single change that gets lost ends the drill with a timeout.
/// </summary>
internal sealed class WatchedRounds(Rig rig, KnownAddress[] addresses)
{
    private const string Source = CustomerTable.WatchedSource;

    private readonly CustomerTable _table = new(rig.Database, addresses, Source);
    private volatile int _completed;

    public int Completed => _completed;

    public async Task InstallAsync(int rows)
    {
        await _table.CreateAsync(rows);
        (await GeocodeProcess.RunAsync(["watch", Source, "--install", rig.Database.Flag, .. CustomerTable.FlagsOf(Source)]))
            .EnsureSuccess();
    }

    public async Task RepeatUntilAsync(Func<bool> enough, string[] undisturbed, TimeSpan pause, CancellationToken cancellation)
    {
        for (; !enough(); _completed++)
        {
            var home = _completed % CustomerTable.Homes;
            await Rig.PersistentlyAsync(() => _table.MoveAsync(home), cancellation);
            do
            {
                await Task.Delay(pause, cancellation);
            }
            while (await Rig.PersistentlyAsync(_table.DigestAsync, cancellation) != undisturbed[home]);
        }
    }
}
