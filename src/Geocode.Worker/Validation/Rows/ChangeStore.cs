using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation;

/// <summary>Moves rows in and out of <c>geocode.validation_changes</c> and <c>geocode.validation_results</c>.</summary>
internal static class ChangeStore
{
    private const string ChangeColumns = $"{RowResult.Columns}, action, old_lat, old_lon, is_new, is_lost";

    public static async Task StageAsync(
        NpgsqlConnection connection,
        ValidationRun run,
        Chunk chunk,
        IEnumerable<RowChange> changes,
        CancellationToken cancellation)
    {
        await using var copy = await BeginCopyAsync(connection, "validation_changes", $"{ChangeColumns}, chunk_id", cancellation);
        foreach (var change in changes)
        {
            StartRow(copy, run, change.Result);
            copy.Write(change.Action.ToSql());
            change.Old.Write(copy);
            copy.Write(change.IsNew);
            copy.Write(change.IsLost);
            copy.Write(chunk.Id);
        }

        await copy.CompleteAsync(cancellation);
    }

    /// <summary>Removes the staged changes of a chunk and returns them.</summary>
    public static Task<List<RowChange>> TakeAsync(NpgsqlConnection connection, Chunk chunk, CancellationToken cancellation) =>
        connection.QueryAsync(
            $"DELETE FROM geocode.validation_changes WHERE chunk_id = $1 RETURNING {ChangeColumns}",
            [chunk.Id],
            Read,
            cancellation);

    /// <summary>Some of the changes that a dry or stopped run has left, lost matches first.</summary>
    public static Task<List<RowChange>> SampleAsync(
        NpgsqlConnection connection, ValidationRun run, int count, CancellationToken cancellation) =>
        connection.QueryAsync(
            $"""
            (SELECT {ChangeColumns} FROM geocode.validation_changes WHERE run_id = $1 AND is_lost LIMIT $2)
            UNION ALL
            (SELECT {ChangeColumns} FROM geocode.validation_changes
             WHERE run_id = $1 AND NOT is_lost AND action <> 'none' LIMIT $3)
            """,
            [run.Id, Math.Min(run.Counts[Count.RowsLost], count), Math.Max(count - run.Counts[Count.RowsLost], 0)],
            Read,
            cancellation);

    /// <summary>Stores the results of the changes. Deleting and copying is about twice as fast as an upsert.</summary>
    public static async Task StoreAsync(
        NpgsqlConnection connection, ValidationRun run, List<RowChange> changes, CancellationToken cancellation)
    {
        await DeleteResultsAsync(
            connection, run, changes.Where(change => !change.IsNew).Select(change => change.Result.Key), cancellation);
        await using var copy = await BeginCopyAsync(connection, "validation_results", RowResult.Columns, cancellation);
        foreach (var change in changes)
        {
            StartRow(copy, run, change.Result);
        }

        await copy.CompleteAsync(cancellation);
    }

    public static async Task<int> DeleteResultsAsync(
        NpgsqlConnection connection, ValidationRun run, IEnumerable<string> keys, CancellationToken cancellation) =>
        keys.ToArray() is { Length: > 0 } array
            ? await connection.ExecuteAsync(
                """
                DELETE FROM geocode.validation_results WHERE ctid = ANY (ARRAY(
                    SELECT (SELECT ctid FROM geocode.validation_results WHERE source = $1 AND row_key = key) FROM unnest($2) key))
                """,
                [run.Source, array],
                cancellation)
            : 0;

    private static Task<NpgsqlBinaryImporter> BeginCopyAsync(
        NpgsqlConnection connection, string table, string columns, CancellationToken cancellation) =>
        connection.BeginBinaryImportAsync(
            $"COPY geocode.{table} (source, run_id, {columns}) FROM STDIN (FORMAT binary)", cancellation);

    private static void StartRow(NpgsqlBinaryImporter copy, ValidationRun run, RowResult result)
    {
        copy.StartRow();
        copy.Write(run.Source);
        copy.Write(run.Id);
        result.Write(copy);
    }

    private static RowChange Read(NpgsqlDataReader row)
    {
        const int First = RowResult.ColumnCount;
        return new(
            RowResult.Read(row, 0),
            SqlName.Parse<TableAction>(row.GetString(First)),
            Position.Read(row, First + 1),
            row.GetBoolean(First + 3),
            row.GetBoolean(First + 4));
    }
}
