using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Requests;

/// <summary>
/// Stores many new results by COPY, which costs the server about half as much as an insert that minds conflicts. It fails as a
/// whole on a repeated key, and under a row policy; <see cref="ResultInsert"/> then takes over for a while. For one caller.
/// </summary>
internal sealed class ResultCopy(NpgsqlDataSource database, TimeProvider time)
{
    /// <summary>Fewer do not pay for its second round trip.</summary>
    private const int LeastRows = 100;

    /// <summary>Repeats come in runs, after a fault or from a replay, and each failure is a line in the server's log.</summary>
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromMinutes(1);

    private static readonly string Sql =
        $"COPY geocode.results ({ResultColumn.Names(ResultColumn.All)}) FROM STDIN (FORMAT binary)";

    private long? _failedAt;

    /// <summary>False means that it has stored nothing.</summary>
    public async Task<bool> TryAsync(ResultRow[] rows, CancellationToken cancellation)
    {
        if (rows.Length < LeastRows
            || (_failedAt is { } at && time.GetElapsedTime(at) < RestAfterFailure)
            || Array.Exists(rows, row => row.Request.Replace))
        {
            return false;
        }

        try
        {
            await CopyAsync(rows, cancellation);
            return true;
        }
        catch (PostgresException error) when (!DatabaseErrors.IsTransient(error))
        {
            _failedAt = time.GetTimestamp();
            return false;
        }
    }

    private async Task CopyAsync(ResultRow[] rows, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var copy = await connection.BeginBinaryImportAsync(Sql, cancellation);
        foreach (var row in rows)
        {
            await copy.StartRowAsync(cancellation);
            foreach (var column in ResultColumn.All)
            {
                await column.WriteAsync(copy, row, cancellation);
            }
        }

        await copy.CompleteAsync(cancellation);
    }
}
