using System.Globalization;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;
using Npgsql;

namespace Geocode.Worker.Validation.Steps;

/// <summary>Moves rows in and out of <c>geocode.validation_changes</c> and <c>geocode.validation_results</c>.</summary>
internal static class ChangeStore
{
    private const string ChangeColumns = $"{RowResult.Columns}, old_lat, old_lon, new_lat, new_lon, was_ours, is_new, is_lost";

    public static async Task StageAsync(
        NpgsqlConnection connection,
        ValidationRun run,
        Chunk chunk,
        IEnumerable<RowChange> changes,
        CancellationToken cancellation)
    {
        await using var copy = await connection.BeginBinaryImportAsync(
            $"COPY geocode.validation_changes (source, run_id, {ChangeColumns}, action, chunk_id) FROM STDIN (FORMAT binary)",
            cancellation);
        foreach (var change in changes)
        {
            copy.StartRow();
            copy.Write(run.Source);
            copy.Write(run.Id);
            change.Result.Write(copy);
            change.Old.Write(copy);
            change.New.Write(copy);
            copy.Write(change.WasOurs);
            copy.Write(change.IsNew);
            copy.Write(change.IsLost);
            copy.Write(change.Action.ToSql());
            copy.Write(chunk.Id);
        }

        await copy.CompleteAsync(cancellation);
    }

    /// <summary>Those of a chunk's staged changes that touch the user's table.</summary>
    public static Task<List<PendingWrite>> WritesAsync(
        NpgsqlConnection connection, Chunk chunk, CancellationToken cancellation) =>
        connection.QueryAsync(
            $"""
            SELECT row_key, old_lat, old_lon, was_ours, new_lat, new_lon, {InputAddress.Columns}
            FROM geocode.validation_changes WHERE chunk_id = $1 AND action <> 'none'
            """,
            [chunk.Id],
            row => new PendingWrite(
                row.GetString(0),
                InputAddress.Read(row, 6),
                Coordinates.Read(row, 1),
                row.GetBoolean(3),
                Coordinates.Read(row, 4)),
            cancellation);

    /// <summary>The keys of a chunk's staged changes to rows that we knew, and that have no address.</summary>
    public static async Task<string[]> EmptiedAsync(NpgsqlConnection connection, Chunk chunk, CancellationToken cancellation) =>
    [
        .. await connection.QueryAsync(
            $"""
            SELECT row_key FROM geocode.validation_changes
            WHERE chunk_id = $1 AND NOT is_new AND num_nonnulls({InputAddress.Columns}) = 0
            """,
            [chunk.Id],
            row => row.GetString(0),
            cancellation),
    ];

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

    /// <summary>
    /// Turns a chunk's staged changes into results, but for the postponed keys, and returns how many. Deleting and
    /// inserting is about twice as fast as an upsert. Departures are looked up by key, since a join may be planned badly.
    /// </summary>
    public static async Task<int> StoreAsync(
        NpgsqlConnection connection, Chunk chunk, string[] postponed, WriteDeparture[] departures, CancellationToken cancellation)
    {
        await connection.ExecuteAsync(
            """
            DELETE FROM geocode.validation_results WHERE ctid = ANY (ARRAY(
                SELECT (SELECT ctid FROM geocode.validation_results r WHERE r.source = c.source AND r.row_key = c.row_key)
                FROM geocode.validation_changes c WHERE chunk_id = $1 AND NOT is_new AND row_key <> ALL ($2)))
            """,
            [chunk.Id, postponed],
            cancellation);
        return await connection.ExecuteAsync(
            $"""
            WITH taken AS (DELETE FROM geocode.validation_changes WHERE chunk_id = $1 AND row_key <> ALL ($2) RETURNING *)
            INSERT INTO geocode.validation_results (source, run_id, {RowResult.Columns})
            SELECT source, run_id, {RowResult.VerdictColumns},
                coalesce(jsonb_object($3, $4) ->> row_key, write_back), {Proof("lat", "$5")}, {Proof("lon", "$6")}
            FROM taken
            """,
            [
                chunk.Id,
                postponed,
                Array.ConvertAll(departures, departure => departure.Key),
                Array.ConvertAll(departures, departure => departure.Hindrance?.ToSql()),
                Array.ConvertAll(departures, departure => departure.Written.Lat?.ToString(CultureInfo.InvariantCulture)),
                Array.ConvertAll(departures, departure => departure.Written.Lon?.ToString(CultureInfo.InvariantCulture)),
            ],
            cancellation);

        // Rounding changes a proof but makes none: an undo may put back what was somebody else's.
        static string Proof(string column, string departed) => $"""
            CASE WHEN jsonb_object($3, $4) ->> row_key IS NOT NULL
                   OR (jsonb_object($3, $4) ? row_key AND written_{column} IS NOT NULL)
                 THEN (jsonb_object($3, {departed}) ->> row_key)::float8 ELSE written_{column} END
            """;
    }

    private static RowChange Read(NpgsqlDataReader row)
    {
        const int First = RowResult.ColumnCount;
        return new(RowResult.Read(row, 0), Coordinates.Read(row, First), Coordinates.Read(row, First + 2))
        {
            WasOurs = row.GetBoolean(First + 4),
            IsNew = row.GetBoolean(First + 5),
            IsLost = row.GetBoolean(First + 6),
        };
    }
}

/// <summary>A write that did not leave the very coordinates that it meant to: it was hindered, or the column rounds.</summary>
/// <param name="Key">The key of the user's row, as text.</param>
/// <param name="Hindrance">Why it is still due, if it is.</param>
/// <param name="Written">The coordinates that are ours in the table now.</param>
internal sealed record WriteDeparture(string Key, WriteBack? Hindrance, Coordinates Written);
