using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Learning;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Writing;
using Npgsql;

namespace Geocode.Worker.Review.Deciding;

/// <summary>
/// Where the orders of all doors are carried out. A decision, its coordinates and what is learned from it commit together,
/// and one that cannot be written is not recorded.
/// </summary>
/// <param name="Database">Holds the decisions and the user's table.</param>
/// <param name="Table">The source.</param>
/// <param name="By">The person who decides.</param>
internal sealed record Desk(NpgsqlDataSource Database, SourceTable Table, string By)
{
    public string Source => Table.Options.Name;

    public static async Task<Desk> OpenAsync(
        NpgsqlDataSource database, SourceOptions source, string by, CancellationToken cancellation)
    {
        await Schema.RequireCurrentAsync(database, cancellation);
        return string.IsNullOrWhiteSpace(by)
            ? throw new UserErrorException("A decision records who made it. Give a name with --by.")
            : new(database, await SourceCheck.DescribeAsync(database, source, dryRun: false, cancellation), by.Trim());
    }

    /// <summary>Returns an outcome for each order, in their order.</summary>
    /// <param name="orders">At most one for a row.</param>
    /// <param name="geocoder">Needed if an order names a street.</param>
    /// <param name="teacher">Learns from the first row that is decided.</param>
    /// <param name="cancellation">Leaves the chunks that are done as they are.</param>
    public async Task<List<Outcome>> DecideAsync(
        IEnumerable<Order> orders, Geocoder? geocoder, Teacher? teacher, CancellationToken cancellation)
    {
        var all = new List<Outcome>();
        foreach (var chunk in orders.Chunk(Table.Options.ChunkSize))
        {
            await using var work = await ShortTransaction.BeginAsync(Database, cancellation);
            await DecisionStore.LockAsync(work.Connection, Source, cancellation);
            var outcomes = await WriteAsync(work, await RuleAsync(work.Connection, chunk, geocoder, cancellation), cancellation);
            var done = outcomes.FindAll(outcome => outcome.Refusal is null);
            await StoreAsync(work.Connection, done, cancellation);
            if (teacher is not null && done is [{ Decision: { } decision } first, ..])
            {
                await teacher.LearnAsync(work.Connection, first.Change!.Result, decision, cancellation);
                teacher = null;
            }

            await work.CommitAsync(cancellation);
            all.AddRange(outcomes);
        }

        return all;
    }

    private static Outcome Settle(Outcome outcome, WriteAttempt attempt)
    {
        var change = outcome.Change!;
        var written = change.Result.Written.IsEmpty ? Coordinates.Empty : attempt.Stored;
        return attempt.Hindrance switch
        {
            null => outcome with { Change = change with { Result = change.Result with { Written = written } } },

            // A row that is reopened goes back to the review, whether or not the table takes the engine's coordinates.
            WriteBack.Refused when outcome.Decision is null => outcome with
            {
                Change = change with
                {
                    Result = change.Result with
                    {
                        WriteBack = WriteBack.Refused,
                        Written = change.WasOurs ? change.Old : Coordinates.Empty,
                    },
                    New = change.Old,
                },
            },
            WriteBack.Refused => new(outcome.Key, "cannot take these coordinates: a constraint or trigger of the table refused."),
            WriteBack.Locked => new(outcome.Key, "is locked by another program. Try again."),
            _ => new(outcome.Key, Ruling.Changed),
        };
    }

    private async Task<List<Outcome>> RuleAsync(
        NpgsqlConnection connection, Order[] orders, Geocoder? geocoder, CancellationToken cancellation)
    {
        var keys = orders.Select(order => order.Key).Where(Table.Key.CanBe).ToArray();
        var rows = (await Table.ReadAsync(connection, keys, cancellation)).ToLookup(pair => pair.Row.Key);
        var earlier = await DecisionStore.ReadAsync(connection, Source, keys, cancellation);
        var open = await OpenRows.AmongAsync(connection, Source, keys, cancellation);
        return [.. orders.Select(order => rows[order.Key].ToList() switch
        {
            [] => new(order.Key, $"is not in {Source}."),
            [(_, null)] => new(order.Key, $"has not been validated. Run `geocode validate {Source}` first."),
            [var (row, stored)] => new Ruling(Table, row, stored, earlier.GetValueOrDefault(row.Key), open.Contains(row.Key))
                .On(order, By, geocoder),
            _ => throw Table.KeyIsNotUnique(),
        })];
    }

    private async Task<List<Outcome>> WriteAsync(ShortTransaction work, List<Outcome> outcomes, CancellationToken cancellation)
    {
        var writes = outcomes.Select(outcome => outcome.Change).OfType<RowChange>()
            .Where(change => change.Action != TableAction.None)
            .Select(change => new PendingWrite(change.Result.Key, change.Result.Input, change.Old, change.WasOurs, change.New));
        var attempts = await new TableWriter(work, Table, runId: null).WriteAsync([.. writes], cancellation);
        return outcomes.ConvertAll(
            outcome => attempts.TryGetValue(outcome.Key, out var attempt) ? Settle(outcome, attempt) : outcome);
    }

    private async Task StoreAsync(NpgsqlConnection connection, List<Outcome> done, CancellationToken cancellation)
    {
        T[] Each<T>(Func<RowResult, T> value) => [.. done.Select(outcome => value(outcome.Change!.Result))];

        var keys = Each(result => result.Key);
        var decisions = done.Select(outcome => outcome.Decision).OfType<Decision>();
        await DecisionStore.ReplaceAsync(connection, Source, keys, decisions, cancellation);
        await connection.ExecuteAsync(
            """
            UPDATE geocode.validation_results r
            SET decided = n.decided, revision = n.revision, write_back = n.write_back, written_lat = n.lat, written_lon = n.lon,
                far_metres = n.far_metres
            FROM unnest($2::text[], $3::text[], $4::int[], $5::text[], $6::float8[], $7::float8[], $8::int[])
                n (key, decided, revision, write_back, lat, lon, far_metres)
            WHERE source = $1 AND row_key = ANY ($2) AND row_key = n.key COLLATE "C"
            """,
            [
                Source, keys, Each(result => result.Decided?.ToSql()), Each(result => result.Revision),
                Each(result => result.WriteBack.ToSql()), Each(result => result.Written.Lat), Each(result => result.Written.Lon),
                Each(result => result.FarMetres),
            ],
            cancellation);
    }
}
