using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary>The number that grows with every transaction that changes the reference tables.</summary>
internal static class ReferenceVersion
{
    /// <summary>The channel on which such a transaction notifies, with no payload.</summary>
    public const string Channel = "geocode_reference";

    public static Task<long> ReadAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        connection.ScalarAsync<long>("SELECT version FROM geocode.reference_version", [], cancellation);
}
