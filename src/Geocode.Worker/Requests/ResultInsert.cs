using Npgsql;
using static Geocode.Worker.Requests.ResultColumn;

namespace Geocode.Worker.Requests;

/// <summary>
/// Writes any number of results in one statement and one round trip, with an array for each column. Only a repeated key costs
/// more than that.
/// </summary>
internal static class ResultInsert
{
    /// <summary>Bounded, because a trigger of the user's may divert rows so that none ever counts as inserted.</summary>
    private const int MostAttemptsToReplace = 5;

    private static readonly ResultColumn[] Compared = [.. Key, .. Input];

    private static readonly string InsertSql = $"""
        INSERT INTO geocode.results ({Names(All)})
        SELECT {string.Join(", ", All.Select((column, i) => $"unnest(${i + 1}{column.Cast})"))}
        ON CONFLICT DO NOTHING
        """;

    private static readonly string DeleteSql =
        $"DELETE FROM geocode.results WHERE (request_id, item_id) IN (SELECT * FROM unnest({Arrays(Key)}))";

    /// <summary>An empty field and a missing one are the same address.</summary>
    private static readonly string ConflictSql = $"""
        SELECT sent.n::int - 1
        FROM unnest({Arrays(Compared)}) WITH ORDINALITY AS sent({Names(Compared)}, n)
        JOIN geocode.results stored USING (request_id, item_id)
        WHERE ({InputOf("sent")}) <> ({InputOf("stored")})
        """;

    /// <summary>Two workers that hold the same messages take their keys in the same order, and so cannot deadlock.</summary>
    public static ResultRow[] RowsOf(IEnumerable<StoredRequest> requests) =>
    [
        .. requests.OrderBy(request => request.RequestId, StringComparer.Ordinal)
            .SelectMany(request => request.Items, (request, item) => new ResultRow(request, item)),
    ];

    /// <summary>
    /// Returns the rows whose key is left with the row of another address. With no rows it writes nothing, yet fails like
    /// any other call if the table cannot be written.
    /// </summary>
    public static async Task<List<ResultRow>> ExecuteAsync(
        NpgsqlDataSource database, ResultRow[] rows, CancellationToken cancellation)
    {
        var written = await ReplaceAsync(database, Array.FindAll(rows, row => row.Request.Replace), cancellation);
        await using (var insert = database.CreateCommand(InsertSql))
        {
            insert.Parameters.AddRange(Values(All, Array.FindAll(rows, row => !row.Request.Replace)));
            written += await insert.ExecuteNonQueryAsync(cancellation);
        }

        return written == rows.Length ? [] : await ConflictsAsync(database, rows, cancellation);
    }

    /// <summary>
    /// Deletes and inserts in one transaction, which needs no grant of UPDATE. The deletion misses a row that another worker
    /// commits meanwhile, so that takes another attempt.
    /// </summary>
    private static async Task<int> ReplaceAsync(NpgsqlDataSource database, ResultRow[] rows, CancellationToken cancellation)
    {
        ResultRow[] latest = [.. rows.GroupBy(row => (row.Request.RequestId, row.Item.ItemId), (_, same) => same.Last())];
        var written = 0;
        for (var attempt = 0; written < latest.Length && attempt < MostAttemptsToReplace; attempt++)
        {
            await using var batch = database.CreateBatch();
            foreach (var (sql, columns) in new[] { (DeleteSql, Key), (InsertSql, All) })
            {
                batch.BatchCommands.Add(new(sql));
                batch.BatchCommands[^1].Parameters.AddRange(Values(columns, latest));
            }

            await batch.ExecuteNonQueryAsync(cancellation);
            written = batch.BatchCommands[^1].RecordsAffected;
        }

        return written;
    }

    private static async Task<List<ResultRow>> ConflictsAsync(
        NpgsqlDataSource database, ResultRow[] rows, CancellationToken cancellation)
    {
        await using var query = database.CreateCommand(ConflictSql);
        query.Parameters.AddRange(Values(Compared, rows));
        await using var reader = await query.ExecuteReaderAsync(cancellation);
        var conflicts = new List<ResultRow>();
        while (await reader.ReadAsync(cancellation))
        {
            conflicts.Add(rows[reader.GetInt32(0)]);
        }

        return conflicts;
    }

    private static NpgsqlParameter[] Values(ResultColumn[] columns, ResultRow[] rows) =>
        Array.ConvertAll(columns, column => column.Values(rows));

    private static string Arrays(ResultColumn[] columns) => string.Join(", ", columns.Select((_, i) => $"${i + 1}"));

    private static string InputOf(string table) =>
        string.Join(", ", Input.Select(column => $"coalesce({table}.{column.Name}, '')"));
}
