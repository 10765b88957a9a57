using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Validation.Writing;

/// <summary>The table <c>geocode.validation_writes</c>: what each write replaced, so that it can be undone.</summary>
internal static class WriteLog
{
    private const string Columns = "row_key, old_lat, old_lon, was_ours, new_lat, new_lon";

    public static async Task RecordAsync(
        NpgsqlConnection connection, string source, long runId, IEnumerable<PendingWrite> writes, CancellationToken cancellation)
    {
        await using var copy = await connection.BeginBinaryImportAsync(
            $"COPY geocode.validation_writes (source, run_id, {Columns}) FROM STDIN (FORMAT binary)", cancellation);
        foreach (var write in writes)
        {
            copy.StartRow();
            copy.Write(source);
            copy.Write(runId);
            copy.Write(write.Key);
            write.Old.Write(copy);
            copy.Write(write.WasOurs);
            write.New.Write(copy);
        }

        await copy.CompleteAsync(cancellation);
    }

    /// <summary>What a run did to those of these rows that it wrote.</summary>
    public static async Task<Dictionary<string, LoggedWrite>> ReadAsync(
        NpgsqlConnection connection, string source, long runId, string[] keys, CancellationToken cancellation) =>
        (await connection.QueryAsync(
            $"""
            SELECT w.* FROM unnest($3::text[]) key, LATERAL (
                SELECT {Columns} FROM geocode.validation_writes WHERE source = $1 AND row_key = key AND run_id = $2 OFFSET 0) w
            """,
            [source, runId, keys],
            row => (row.GetString(0), new LoggedWrite(Coordinates.Read(row, 1), row.GetBoolean(3), Coordinates.Read(row, 4))),
            cancellation)).ToDictionary();
}

/// <summary>What the table held before a write, whether that was ours, and what it held afterwards.</summary>
internal sealed record LoggedWrite(Coordinates Old, bool WasOurs, Coordinates New);
