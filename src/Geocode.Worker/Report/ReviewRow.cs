using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Report;

/// <summary>A row that a person should look at.</summary>
/// <param name="Key">The row's key in its table.</param>
/// <param name="Cause">Its position in the report's list of causes.</param>
/// <param name="Input">The address as written, in the parts of <see cref="Differences.Mark"/>.</param>
/// <param name="Suggestion">The best candidate, likewise; empty if there is none.</param>
/// <param name="Confidence">The confidence of a suggested street.</param>
/// <param name="Alternatives">The other candidates of an ambiguous row, in words.</param>
/// <param name="Label">Which customer it is.</param>
/// <param name="FarMetres">How far the table's coordinates lie from the match, if that is the cause.</param>
internal sealed partial record ReviewRow(
    string Key,
    int Cause,
    List<string> Input,
    List<string> Suggestion,
    double? Confidence,
    string? Alternatives,
    string? Label,
    int? FarMetres)
{
    /// <summary>The most rows on a page. With them it weighs about 2 MB, and filters at once.</summary>
    public const int Limit = 10_000;

    private const int LongestText = 300;

    /// <summary>Beyond <see cref="Limit"/>, the causes take turns, so that a rare one is listed in full.</summary>
    public static ValueTask<List<ReviewRow>> ReadAsync(ReportSnapshot snapshot, List<Cause> causes) => snapshot.QueryAsync(
        $"""
        , review AS (SELECT *, {Report.Cause.CodeSql} AS cause FROM outcome WHERE {ReportSnapshot.NeedsReview})
        , listed AS (
            SELECT row_key, row_number() OVER (PARTITION BY status, cause ORDER BY {ReportSnapshot.KeyOrder}) AS turn
            FROM review ORDER BY turn, row_key LIMIT {Limit}
        )
        SELECT * FROM listed JOIN review USING (row_key) ORDER BY {ReportSnapshot.KeyOrder}
        """,
        row => Read(row, causes)).ToListAsync();

    private static ReviewRow Read(NpgsqlDataReader row, List<Cause> causes)
    {
        T? Value<T>(string column) => row.GetOrDefault<T>(row.GetOrdinal(column));
        string? Text(string column) => Value<string>(column);
        string Words(params string[] columns) => Join(" ", Array.ConvertAll(columns, Text));

        var input = Line(
            Text("input_text"),
            Words("input_street", "input_number"),
            Text("input_street2"),
            Words("input_postcode", "input_town"),
            Text("input_region"),
            Text("input_country"));
        var district = Text("district") is { } name && name != Text("city") ? $" ({name})" : "";
        var suggestion = Line(Words("street", "number"), Text("unit"), Words("postcode", "city") + district, Text("region"));

        // An address is not wrong for leaving out its district, nor for what the reference cannot tell or spells otherwise.
        var postcode = Text("postcode") is not null ? "" : Text("input_postcode") ?? Join(" ", PostcodesIn(input));
        var unjudged = Join(" ", postcode, Words("input_region", "input_country", "country"));
        var (status, code) = (Text("status"), Text("cause"));
        return new(
            Text("row_key")!,
            causes.FindIndex(cause => cause.NeedsReview && cause.Status == status && cause.Code == code),
            suggestion == "" ? [input] : Differences.Mark(input, $"{suggestion} {unjudged}"),
            Differences.Mark(suggestion, $"{input}{district} {Text("region")}"),
            Text("street") is not null && Value<double?>("confidence") is { } confidence ? Math.Round(confidence, 3) : null,
            Text("alternatives"),
            Text("label"),
            Value<int?>("far_metres"));
    }

    private static string[] PostcodesIn(string line) => [.. PostcodeShape().Matches(line).Select(match => match.Value)];

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part)));

    private static string Line(params string?[] parts)
    {
        var line = Join(", ", parts);
        return line.Length <= LongestText ? line : $"{line[..(LongestText - (char.IsLowSurrogate(line[LongestText]) ? 1 : 0))]}…";
    }

    /// <summary>45127, 1234 AB, NP20 1GA and V6B 1A1. A house number of that shape is in the suggestion anyway.</summary>
    [GeneratedRegex(@"\b(\d{4,6}( ?[A-Z]{2})?|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z][A-Z\d])\b")]
    private static partial Regex PostcodeShape();
}
