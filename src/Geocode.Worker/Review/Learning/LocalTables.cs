using System.Globalization;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Reference.Local;
using Npgsql;

namespace Geocode.Worker.Review.Learning;

/// <summary>Adds to and removes from the <c>local_</c> tables. Their triggers make every worker reindex.</summary>
internal static class LocalTables
{
    /// <summary>Returns the row's id, and whether it is new: what is known already is not added twice.</summary>
    public static async Task<(long Id, bool IsNew)> AddAsync(
        NpgsqlConnection connection, LocalRow row, CancellationToken cancellation)
    {
        (string Columns, object?[] Values) given = row.Kind switch
        {
            LocalKind.Street => ("town_id, name, lat, lon, postcode", [row.TownId, row.Text, row.Lat, row.Lon, row.Postcode]),
            LocalKind.House => ("street_id, number, lat, lon", [row.StreetId, row.Text, row.Lat, row.Lon]),
            _ => (row.TownId is null ? "street_id, name" : "town_id, name", [row.TownId ?? row.StreetId, row.Text]),
        };
        var (table, columns) = (TableOf(row.Kind), $"{given.Columns}, parent_name");
        object?[] values = [.. given.Values, row.ParentName];
        var parameters = string.Join(", ", values.Select((_, i) => $"${i + 1}"));
        return await connection.ScalarAsync<long?>(
            $"SELECT id FROM {table} WHERE ({columns}) IS NOT DISTINCT FROM ({parameters})", values, cancellation) is { } known
            ? (known, false)
            : (await connection.ScalarAsync<long>(
                $"INSERT INTO {table} ({columns}, added_by) VALUES ({parameters}, ${values.Length + 1}) RETURNING id",
                [.. values, row.AddedBy],
                cancellation), true);
    }

    /// <summary>Removes rows, a street with its houses and names. Returns the handles that named no row.</summary>
    public static async Task<List<string>> RemoveAsync(
        NpgsqlDataSource database, IEnumerable<string> handles, CancellationToken cancellation)
    {
        await using var work = await ShortTransaction.BeginAsync(database, cancellation);
        var unknown = new List<string>();

        // Streets go last, so that their houses are still there to be found.
        foreach (var (kind, id) in handles.Select(Parse).Distinct().OrderByDescending(row => row.Kind).ToList())
        {
            if (await work.Connection.ExecuteAsync($"DELETE FROM {TableOf(kind)} WHERE id = $1", [id], cancellation) == 0)
            {
                unknown.Add(LocalRow.HandleOf(kind, id));
            }
            else if (kind == LocalKind.Street)
            {
                await work.Connection.ExecuteAsync(
                    """
                    WITH houses AS (DELETE FROM geocode.local_addresses WHERE street_id = $1)
                    DELETE FROM geocode.local_names WHERE street_id = $1
                    """,
                    [id],
                    cancellation);
            }
        }

        await work.CommitAsync(cancellation);
        return unknown;
    }

    private static (LocalKind Kind, long Id) Parse(string handle) =>
        handle.Split(':') is [("street" or "house" or "name") and var kind, var number]
        && long.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var id)
            ? (SqlName.Parse<LocalKind>(kind), id)
            : throw new UserErrorException($"{Quoted.Text(handle)} names no local row. `geocode local` lists them.");

    private static string TableOf(LocalKind kind) => kind switch
    {
        LocalKind.Street => "geocode.local_streets",
        LocalKind.House => "geocode.local_addresses",
        _ => "geocode.local_names",
    };
}
