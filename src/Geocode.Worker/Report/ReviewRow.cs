using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Report;

/// <summary>A row that a person should look at.</summary>
/// <param name="Key">The row's key in its table.</param>
/// <param name="Cause">Its place in the report's list of causes.</param>
/// <param name="Input">The address as written, in the parts of <see cref="Differences.Mark"/>.</param>
/// <param name="Suggestion">The best candidate, likewise; empty if there is none.</param>
/// <param name="Confidence">The confidence of a suggested street.</param>
/// <param name="Alternatives">The other candidates of an ambiguous row, in words.</param>
internal sealed record ReviewRow(
    string Key, int Cause, List<string> Input, List<string> Suggestion, double? Confidence, string? Alternatives)
{
    /// <summary>The most rows on a page. With them it weighs about 2 MB, and filters at once.</summary>
    public const int Limit = 10_000;

    private const int LongestText = 300;

    /// <summary>Beyond <see cref="Limit"/>, the causes take turns, so that a rare one is listed in full.</summary>
    public static ValueTask<List<ReviewRow>> ReadAsync(ReportSnapshot snapshot, List<Cause> causes) => snapshot.QueryAsync(
        $"""
        , review AS (SELECT *, {Report.Cause.ReasonSql} AS cause FROM outcome WHERE {ReportSnapshot.NeedsReview})
        , listed AS (
            SELECT row_key, row_number() OVER (PARTITION BY status, cause ORDER BY {ReportSnapshot.KeyOrder}) AS turn
            FROM review ORDER BY turn, row_key LIMIT {Limit}
        )
        SELECT row_key, status, cause, input_text, input_street, input_number, input_postcode, input_town,
               street, number, postcode, city, district, CASE WHEN street IS NOT NULL THEN confidence END, alternatives
        FROM listed JOIN review USING (row_key) ORDER BY {ReportSnapshot.KeyOrder}
        """,
        row => Read(row, causes)).ToListAsync();

    private static ReviewRow Read(NpgsqlDataReader row, List<Cause> causes)
    {
        string? Text(int column) => row.GetOrDefault<string>(column);
        var (status, reason) = (Text(1), Text(2));
        var input = Line(Text(3), Join(" ", Text(4), Text(5)), Join(" ", Text(6), Text(7)));
        var suggestion = Line(Join(" ", Text(8), Text(9)), Join(" ", Text(10), Text(11)));

        // A district is worth showing, but an address is not wrong for leaving it out.
        var district = Text(12) is { } name && name != Text(11) ? $" ({name})" : "";
        var suggested = Differences.Mark(suggestion + district, input + district);
        return new(
            row.GetString(0),
            causes.FindIndex(cause => cause.NeedsReview && cause.Status == status && cause.Reason == reason),
            suggestion == "" ? [input] : Differences.Mark(input, suggestion + district),
            suggested,
            row.IsDBNull(13) ? null : Math.Round(row.GetDouble(13), 3),
            Text(14));
    }

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part)));

    private static string Line(params string?[] parts)
    {
        var line = Join(", ", parts);
        return line.Length <= LongestText ? line : $"{line[..(LongestText - (char.IsLowSurrogate(line[LongestText]) ? 1 : 0))]}…";
    }
}
