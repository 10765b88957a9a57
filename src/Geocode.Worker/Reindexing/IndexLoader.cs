using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing.Caching;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Geocode.Worker.Reindexing;

/// <summary>Builds the index of one snapshot of the reference tables, or takes it from the cache.</summary>
internal sealed partial class IndexLoader(
    NpgsqlDataSource database, IConfiguration settings, TimeProvider time, ILogger<IndexLoader> log)
{
    public async Task<long> ReadVersionAsync(CancellationToken cancellation)
    {
        await Database.Schema.RequireCurrentAsync(database, cancellation);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await ReferenceVersion.ReadAsync(connection, cancellation);
    }

    /// <exception cref="UserErrorException">The reference is empty or broken.</exception>
    public async Task<ServedIndex> LoadAsync(CancellationToken cancellation)
    {
        var snapshot = await ReferenceSnapshot.OpenAsync(database, settings, cancellation);

        // A thread of its own, which a shutdown does not wait for: the build cannot be interrupted once the rows are read.
        var build = Task.Factory.StartNew(
            () => Build(snapshot, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return await build.WaitAsync(cancellation);
    }

    private ServedIndex Build(ReferenceSnapshot snapshot, CancellationToken cancellation)
    {
        using (snapshot)
        {
            var cache = new IndexCache(settings, note => LogCacheTrouble(log, note));
            var (geocoder, fingerprint) = cache.Load(snapshot, cancellation);
            if (cache.WasHit)
            {
                LogKept(log, snapshot.Version);
            }

            return geocoder.Statistics.Streets > 0
                ? new(geocoder, snapshot.Version, fingerprint, time) { ReadAt = snapshot.ReadAt }
                : throw new UserErrorException("The reference has no streets. Load some with `geocode import`.");
        }
    }

    [LoggerMessage(305, LogLevel.Information, "The index of reference version {ReferenceVersion} was in the cache.")]
    private static partial void LogKept(ILogger log, long referenceVersion);

    [LoggerMessage(306, LogLevel.Warning, "{Problem}")]
    private static partial void LogCacheTrouble(ILogger log, string problem);
}
