using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing.Caching;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>An index, with the version and the fingerprint of its reference rows, and when they were read.</summary>
internal sealed record ValidationIndex(Geocoder Geocoder, long ReferenceVersion, long Fingerprint, DateTime ReadAt)
{
    /// <summary>Two indexes with the same basis give every address the same result.</summary>
    public string Basis => $"{Fingerprint:x16}/{Geocoder.Version}";

    public static async Task<ValidationIndex> LoadAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        using var snapshot = await ReferenceSnapshot.OpenAsync(database, settings, cancellation);
        var (geocoder, fingerprint) = new IndexCache(settings, Console.Error.WriteLine).Load(snapshot, cancellation);
        return geocoder.Statistics.Streets > 0
            ? new(geocoder, snapshot.Version, fingerprint, snapshot.ReadAt)
            : throw new UserErrorException("The reference has no streets. Run `geocode import` first.");
    }

    /// <summary>
    /// Whether the source has verdicts from other reference rows that were read later. The version cannot tell: it does not
    /// follow the user's own tables, and a restored backup turns it back. A time in the future was a wrong clock's.
    /// </summary>
    public async Task<bool> IsOutdatedAsync(NpgsqlDataSource database, string source, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await connection.ScalarAsync<bool>(
            "SELECT fingerprint <> $2 AND index_read_at BETWEEN $3 AND now() FROM geocode.validation_sources WHERE source = $1",
            [source, Fingerprint, ReadAt],
            cancellation);
    }
}

/// <summary>A process must read the reference, or read it again, before it gives verdicts for a source.</summary>
internal sealed class OutdatedIndexException() : Exception("A newer index has given verdicts for the source.");
