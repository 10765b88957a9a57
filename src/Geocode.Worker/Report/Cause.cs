namespace Geocode.Worker.Report;

/// <summary>The rows that have the same status for the same reason.</summary>
internal sealed record Cause(string Status, string Reason, bool NeedsReview, long Rows)
{
    /// <summary>For a matched row that needs a look, the reason is not the engine's.</summary>
    public const string ReasonSql =
        "CASE WHEN status = 'matched' AND write_back = 'refused' THEN 'The table refused the coordinates.' ELSE reason END";

    /// <summary>The commonest first.</summary>
    public static ValueTask<List<Cause>> ReadAsync(ReportSnapshot snapshot) => snapshot.QueryAsync(
        $"SELECT status, {ReasonSql}, {ReportSnapshot.NeedsReview}, count(*) FROM outcome GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2",
        row => new Cause(row.GetString(0), row.GetString(1), row.GetBoolean(2), row.GetInt64(3))).ToListAsync();
}
