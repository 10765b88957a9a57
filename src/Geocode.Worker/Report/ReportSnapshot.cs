using System.Data;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Report;

/// <summary>The outcome of a source's last run, read in one transaction so that all parts of a report agree.</summary>
internal sealed class ReportSnapshot
{
    /// <summary>The columns of the view <c>geocode.validation_review</c>, but for the source.</summary>
    public const string Columns =
        "row_key, status, reason, input_text, input_street, input_number, input_postcode, input_town, "
        + "street, number, postcode, district, city, lat, lon, precision, confidence, alternatives, write_back, "
        + "input_street2, input_region, input_country, label, reason_code, unit, region, country, far_metres, decided, "
        + "place, cross_street";

    /// <summary>That view's condition.</summary>
    public const string NeedsReview = $"""
        ((decided IS NULL AND status <> 'matched'
          AND concat(input_text, input_street, input_street2, input_number, input_postcode, input_town) ~ '\S')
         OR {IsUnwritten} OR far_metres IS NOT NULL OR decided IS NOT DISTINCT FROM 'lapsed')
        """;

    public const string IsUnwritten =
        "(write_back IN ('locked', 'edited', 'refused', 'undone') AND decided IS DISTINCT FROM 'dismissed')";

    public const string LapsedReason = "The street that was decided on has left the reference.";

    /// <summary>Keys are stored as text; this order puts the number 9 before 10.</summary>
    public const string KeyOrder = "length(row_key), row_key";

    /// <summary>As in the view, a decision that has lost its street gives the reason.</summary>
    private static readonly string Selected = string.Join(", ", Columns.Split(", ").Select(column => column switch
    {
        "reason" => $"CASE decided WHEN 'lapsed' THEN '{LapsedReason}' ELSE reason END AS reason",
        "reason_code" => "CASE decided WHEN 'lapsed' THEN 'decided-street-gone' ELSE reason_code END AS reason_code",
        _ => column,
    }));

    private readonly NpgsqlConnection _connection;
    private readonly CancellationToken _cancellation;

    private ReportSnapshot(NpgsqlConnection connection, string source, List<ReportRun> runs, CancellationToken cancellation) =>
        (_connection, Source, Runs, _cancellation) = (connection, source, runs, cancellation);

    public string Source { get; }

    /// <summary>Oldest first; the last is the one reported.</summary>
    public IReadOnlyList<ReportRun> Runs { get; }

    /// <summary>Begins a transaction that lasts until the connection is closed.</summary>
    public static async Task<ReportSnapshot> OpenAsync(NpgsqlConnection connection, string source, CancellationToken cancellation)
    {
        await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);

        // Sorting a large source spills to disk with the default, and compiling these one-off queries only costs time.
        await connection.ExecuteAsync("SET LOCAL work_mem = '64MB'; SET LOCAL jit = off", [], cancellation);
        var runs = await ReportRun.ReadAsync(connection, source, cancellation);
        if (runs.Count > 0)
        {
            return new(connection, source, runs, cancellation);
        }

        var known = await connection.ScalarAsync<string>(
            "SELECT string_agg(DISTINCT source, ', ') FROM geocode.validation_runs WHERE finished_at IS NOT NULL",
            [],
            cancellation);
        throw new UserErrorException(
            $"No validation of {source} has ended yet. Run `geocode validate {source}`"
            + (known is null ? "." : $", or name one of: {known}."));
    }

    /// <summary>Streams a query over <c>outcome</c>, which has <see cref="Columns"/> for each row of the source.</summary>
    public async IAsyncEnumerable<T> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read)
    {
        await using var command = new NpgsqlCommand($"WITH outcome AS NOT MATERIALIZED ({Outcome()}) {sql}", _connection)
        {
            Parameters = { new() { Value = Source } },
            CommandTimeout = 0,
        };
        await using var reader = await command.ExecuteReaderAsync(_cancellation);
        while (await reader.ReadAsync(_cancellation))
        {
            yield return read(reader);
        }
    }

    /// <summary>The stored results, or what a dry or stopped run would have changed if no watch or person came since.</summary>
    private string Outcome()
    {
        var id = Runs[^1].Id;
        const string Stored = "FROM geocode.validation_results stored WHERE source = $1";
        var staged = $"FROM geocode.validation_changes staged WHERE source = $1 AND run_id = {id}";
        var isStaged = $"staged.row_key = stored.row_key AND stored.run_id < {id} AND stored.revision = staged.revision";
        var isStored = $"stored.row_key = staged.row_key AND (stored.run_id > {id} OR stored.revision <> staged.revision)";
        return Runs[^1].IsUnapplied
            ? $"""
                SELECT {Selected} {Stored} AND NOT EXISTS (SELECT {staged} AND {isStaged})
                UNION ALL
                SELECT {Selected} {staged} AND NOT EXISTS (SELECT {Stored} AND {isStored})
                """
            : $"SELECT {Selected} {Stored}";
    }
}
