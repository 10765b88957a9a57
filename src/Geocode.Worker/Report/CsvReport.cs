using Geocode.Worker.Files.Output;

namespace Geocode.Worker.Report;

/// <summary>Writes every row to review, with the columns of the view <c>geocode.validation_review</c>.</summary>
internal static class CsvReport
{
    /// <summary>After the view's columns: the row's <see cref="CaseId"/>, and an empty cell for a person to fill in.</summary>
    public const string CaseColumn = "case_id", DecisionColumn = "decision";

    public static async Task WriteAsync(ReportSnapshot snapshot, Stream output, CsvStyle style)
    {
        using var csv = new CsvRows(output, style);
        var columns = ReportSnapshot.Columns.Split(", ");
        csv.Write([.. columns, CaseColumn, DecisionColumn]);
        var rows = snapshot.QueryAsync<object?[]>(
            $"""
            SELECT {ReportSnapshot.Columns}, {CaseId.Columns} FROM outcome
            WHERE {ReportSnapshot.NeedsReview} ORDER BY {ReportSnapshot.KeyOrder}
            """,
            row => [.. columns.Select((_, column) => Cell(row.GetValue(column))), CaseId.Read(row, columns.Length), null]);
        await foreach (var cells in rows)
        {
            csv.Write(cells);
        }
    }

    private static object? Cell(object value) =>
        value is double number ? ResultColumns.Degrees(number) : value is DBNull ? null : $"{value}";
}
