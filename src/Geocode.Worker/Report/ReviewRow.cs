using Geocode.Contracts;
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
internal sealed record ReviewRow(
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

        var address = new Address
        {
            Text = Text("input_text"),
            Street = Text("input_street"),
            Street2 = Text("input_street2"),
            Number = Text("input_number"),
            Postcode = Text("input_postcode"),
            Town = Text("input_town"),
            Region = Text("input_region"),
            Country = Text("input_country"),
        };
        var (input, suggestion) = Comparison.Of(address, new(default, "")
        {
            Street = Text("street"),
            CrossStreet = Text("cross_street"),
            Place = Text("place"),
            Number = Text("number"),
            Unit = Text("unit"),
            Postcode = Text("postcode"),
            District = Text("district"),
            City = Text("city"),
            Region = Text("region"),
            Country = Text("country"),
        });
        var (status, code) = (Text("status"), Text("cause"));
        return new(
            Text("row_key")!,
            causes.FindIndex(cause => cause.NeedsReview && cause.Status == status && cause.Code == code),
            input,
            suggestion,
            (Text("street") ?? Text("place")) is not null && Value<double?>("confidence") is { } confidence
                ? Math.Round(confidence, 3)
                : null,
            Text("alternatives"),
            Text("label"),
            Value<int?>("far_metres"));
    }
}
