using Geocode.Engine;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>An index, with the version and the fingerprint of the reference rows that it was built from.</summary>
internal sealed record ValidationIndex(Geocoder Geocoder, long ReferenceVersion, long Fingerprint)
{
    /// <summary>Two indexes with the same basis give every address the same result.</summary>
    public string Basis => $"{Fingerprint:x16}/{Geocoder.Version}";

    public static async Task<ValidationIndex> LoadAsync(
        NpgsqlDataSource database, IConfiguration settings, CancellationToken cancellation)
    {
        using var snapshot = await ReferenceSnapshot.OpenAsync(database, settings, cancellation);
        var geocoder = IndexFactory.Build(snapshot, settings, cancellation);
        return geocoder.Statistics.Streets > 0
            ? new(geocoder, snapshot.Version, snapshot.Fingerprint)
            : throw new UserErrorException("The reference has no streets. Run `geocode import` first.");
    }
}
