using System.Data;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Own;
using Npgsql;

namespace Geocode.Worker.Reference.Tables;

/// <summary><c>geocode.local_places</c></summary>
internal static class OwnPlacesTable
{
    private const string CopySql =
        "COPY geocode.local_places (name, alt_names, street, number, lat, lon, is_area) FROM STDIN (FORMAT binary)";

    public static Task<List<OwnPlace>> ReadAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        connection.QueryAsync(
            """
            SELECT name, lat, lon, array_remove(alt_names, NULL), street, nullif(number, ''), is_area
            FROM geocode.local_places ORDER BY id
            """,
            [],
            row => new OwnPlace(row.GetString(0), row.GetDouble(1), row.GetDouble(2))
            {
                AltNames = row.GetOrDefault<string[]>(3),
                Street = row.GetOrDefault<string>(4),
                Number = row.GetOrDefault<string>(5),
                IsArea = row.GetBoolean(6),
            },
            cancellation);

    /// <summary>Returns how many rows there were.</summary>
    public static async Task<long> ReplaceAsync(NpgsqlDataSource database, List<OwnPlace> places, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var transaction = await ReferenceLock.BeginAsync(
            connection, IsolationLevel.ReadCommitted, ["geocode.local_places"], "EXCLUSIVE", cancellation);
        var before = await connection.ScalarAsync<long>(
            "WITH gone AS (DELETE FROM geocode.local_places RETURNING 1) SELECT count(*) FROM gone", [], cancellation);
        await using (var copy = await connection.BeginBinaryImportAsync(CopySql, cancellation))
        {
            foreach (var at in places)
            {
                await copy.WriteRowAsync(cancellation, at.Name, at.AltNames, at.Street, at.Number, at.Lat, at.Lon, at.IsArea);
            }

            await copy.CompleteAsync(cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return before;
    }
}
