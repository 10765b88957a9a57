using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Reindexing;

/// <summary>Builds an index from one snapshot of the reference tables.</summary>
internal sealed class IndexLoader(NpgsqlDataSource database, IConfiguration settings, TimeProvider time)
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
            var geocoder = IndexFactory.Build(snapshot, settings, cancellation);
            return geocoder.Statistics.Streets > 0
                ? new(geocoder, snapshot.Version, snapshot.Fingerprint, time) { ReadAt = snapshot.ReadAt }
                : throw new UserErrorException("The reference has no streets. Load some with `geocode import`.");
        }
    }
}
