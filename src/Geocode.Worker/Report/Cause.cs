using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Report;

/// <summary>The rows that have the same status and reason code.</summary>
/// <param name="Status">The engine's status.</param>
/// <param name="Code">The reason code; for a result that was stored without one, the reason.</param>
/// <param name="Reason">One of the sentences of that code.</param>
/// <param name="NeedsReview">Whether a person should look at the rows.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Decided">How many of them a person has settled.</param>
internal sealed record Cause(string Status, string Code, string Reason, bool NeedsReview, long Rows, long Decided)
{
    /// <summary>Where the table's coordinates are not what the verdict calls for, that is the cause.</summary>
    public const string CodeSql = $"""
        CASE WHEN {ReportSnapshot.IsUnwritten} THEN 'write-' || write_back
             WHEN far_metres IS NOT NULL THEN 'coordinates-far'
             ELSE coalesce(reason_code, reason) END
        """;

    private static readonly Dictionary<string, string> OwnReasons = new()
    {
        ["write-locked"] = "The coordinates were not written, because the row was locked.",
        ["write-edited"] = "The coordinates were not written, because the row was edited meanwhile.",
        ["write-refused"] = "The table refused the coordinates.",
        ["write-undone"] = "The write of the coordinates was undone.",
        ["coordinates-far"] = "The table has somebody else's coordinates, far from the match.",
    };

    /// <summary>The commonest first.</summary>
    public static ValueTask<List<Cause>> ReadAsync(ReportSnapshot snapshot) => snapshot.QueryAsync(
        $"""
        SELECT status, {CodeSql}, {ReportSnapshot.NeedsReview}, count(*), min(reason COLLATE "C"),
               count(decided) FILTER (WHERE NOT {ReportSnapshot.NeedsReview})
        FROM outcome GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2
        """,
        row => new Cause(
            row.GetString(0),
            row.GetString(1),
            OwnReasons.GetValueOrDefault(row.GetString(1)) ?? row.GetString(4),
            row.GetBoolean(2),
            row.GetInt64(3),
            row.GetInt64(5))).ToListAsync();

    /// <summary>The sentence of one row that needs a look.</summary>
    public static string ReasonOf(RowResult row) =>
        OwnReasons.GetValueOrDefault($"write-{row.WriteBack.ToSql()}")
        ?? (row.FarMetres is not null ? OwnReasons["coordinates-far"]
            : row.Decided == Validation.Rows.Decided.Lapsed ? ReportSnapshot.LapsedReason
            : row.KeptResult.Reason);
}
