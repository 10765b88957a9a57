using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;
using Npgsql;

namespace Geocode.Worker.Validation.Writing;

/// <summary>
/// The one way to the user's coordinates: locks the rows, makes sure that they are as they were read, updates them, and
/// records what a run replaced. It is good for one call, within the caller's transaction.
/// </summary>
internal sealed class TableWriter(ShortTransaction work, SourceTable table, long? runId)
{
    /// <summary>Is <c>on</c> while we write, by which the trigger of a watch knows to note nothing.</summary>
    public const string WritingSetting = "geocode.writing";

    private const string Savepoint = "write_back";
    private const double CoarsestRounding = 1e-4;

    private readonly Dictionary<string, WriteAttempt> _attempts = [];

    /// <summary>The range that all keys lie in, if they are neighbours.</summary>
    public (string? After, string? Last) Bounds { get; init; }

    /// <summary>Returns, by key, what became of each write.</summary>
    public async Task<Dictionary<string, WriteAttempt>> WriteAsync(List<PendingWrite> due, CancellationToken cancellation)
    {
        if (due.Count == 0)
        {
            return _attempts;
        }

        var locked = await LockAsync(Keys(due), cancellation);
        var missed = due.Select(change => change.Key).Where(key => !locked.ContainsKey(key)).ToList();
        var heldByOthers = missed.Count == 0 ? [] : await table.ExistingAsync(work.Connection, missed, cancellation);
        var writable = new List<PendingWrite>(due.Count);
        foreach (var change in due)
        {
            var key = change.Key;
            if (locked.TryGetValue(key, out var row) && change.Fits(row))
            {
                writable.Add(change);
            }
            else
            {
                _attempts[key] = new(heldByOthers.Contains(key) ? WriteBack.Locked : WriteBack.Edited);
            }
        }

        // A trigger may wait for a lock of the application's. Giving way before a deadlock is detected spares the application.
        await work.Connection.ExecuteAsync(
            $"SET LOCAL lock_timeout = '200ms'; SET LOCAL {WritingSetting} = on; SET CONSTRAINTS ALL IMMEDIATE",
            [],
            cancellation);
        await UpdateAsync([.. writable], cancellation);
        await work.Connection.ExecuteAsync("SET LOCAL lock_timeout = '10s'", [], cancellation);
        var done = writable.Where(write => _attempts[write.Key].Hindrance is null)
            .Select(write => write with { New = _attempts[write.Key].Stored });
        if (runId is { } id)
        {
            await WriteLog.RecordAsync(work.Connection, table.Options.Name, id, done, cancellation);
        }

        return _attempts;
    }

    /// <summary>
    /// A bad value, a broken constraint, a row policy, a view's check option, an error that a trigger raised, or a position
    /// that the column's projection does not reach.
    /// </summary>
    private static bool IsRefusal(PostgresException error) =>
        error.SqlState[..2] is "22" or "23" or "44" or "P0"
        || error.Routine == "ExecWithCheckOptions"
        || error.MessageText.StartsWith("transform:", StringComparison.Ordinal);

    private static string[] Keys(IEnumerable<PendingWrite> writes) => [.. writes.Select(write => write.Key)];

    /// <summary>A view is read after its rows are locked, so that it shows what was committed up to then.</summary>
    private async Task<Dictionary<string, SourceRow>> LockAsync(string[] keys, CancellationToken cancellation) =>
        table.Base is null ? await ReadAsync(table.LockSql, keys, cancellation) : await ReadAsync(
            table.RowsSql,
            [.. await work.Connection.QueryAsync(table.Base.LockSql, [keys], row => row.GetString(0), cancellation)],
            cancellation);

    /// <summary>
    /// If the table refuses the rows, halves them until it is known which, so that the others are still written.
    /// </summary>
    private async Task UpdateAsync(PendingWrite[] changes, CancellationToken cancellation)
    {
        if (changes.Length == 0)
        {
            return;
        }

        await work.Transaction.SaveAsync(Savepoint, cancellation);
        try
        {
            await UpdateAllAsync(changes, cancellation);
            await work.Transaction.ReleaseAsync(Savepoint, cancellation);
        }
        catch (PostgresException error) when (IsRefusal(error) || error.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            await work.Transaction.RollbackAsync(Savepoint, cancellation);
            await work.Transaction.ReleaseAsync(Savepoint, cancellation);
            if (IsRefusal(error) && changes.Length > 1)
            {
                await UpdateAsync(changes[..(changes.Length / 2)], cancellation);
                await UpdateAsync(changes[(changes.Length / 2)..], cancellation);
                return;
            }

            foreach (var change in changes)
            {
                _attempts[change.Key] = new(IsRefusal(error) ? WriteBack.Refused : WriteBack.Locked);
            }
        }
    }

    private async Task UpdateAllAsync(PendingWrite[] changes, CancellationToken cancellation)
    {
        var returned = await work.Connection.QueryAsync(
            table.UpdateSql,
            [
                Array.ConvertAll(changes, change => change.Key),
                Array.ConvertAll(changes, change => change.New.Lat),
                Array.ConvertAll(changes, change => change.New.Lon),
                Bounds.After,
                Bounds.Last,
            ],
            row => (Key: row.GetString(0), Coordinates: Coordinates.Read(row, 1)),
            cancellation);
        var updated = ByKey(returned, row => row.Key);

        // The trigger of a view returns what it was given, and not what the table beneath has made of it.
        var reread = table.Relation.IsView ? await ReadAsync(table.RowsSql, Keys(changes), cancellation) : null;
        foreach (var change in changes)
        {
            var key = change.Key;
            var stored = reread?.GetValueOrDefault(key)?.Coordinates ?? updated.GetValueOrDefault(key).Coordinates;

            // A trigger can drop an update, or put the old values back, without raising an error.
            var isAsMeant = stored.IsWithin(CoarsestRounding, change.New) || (stored.IsEmpty && change.New.IsEmpty);
            var tookEffect = updated.ContainsKey(key) && (stored != change.Old || isAsMeant);
            _attempts[key] = tookEffect ? new(null, stored) : new(WriteBack.Refused);
        }
    }

    private async Task<Dictionary<string, SourceRow>> ReadAsync(string sql, string[] keys, CancellationToken cancellation) =>
        ByKey(await work.Connection.QueryAsync(sql, [keys], SourceRow.Read, cancellation), row => row.Key);

    /// <summary>A key that has stopped being unique since the run began fails the run, and the chunk is rolled back.</summary>
    private Dictionary<string, T> ByKey<T>(List<T> rows, Func<T, string> key)
    {
        var byKey = new Dictionary<string, T>(rows.Count);
        return rows.TrueForAll(row => byKey.TryAdd(key(row), row)) ? byKey : throw table.KeyIsNotUnique();
    }
}

/// <summary>What kept a row from being written, or else the coordinates that the table now holds.</summary>
internal sealed record WriteAttempt(WriteBack? Hindrance, Coordinates Stored = default);
