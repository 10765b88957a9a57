using Geocode.Worker.Files.Output;

namespace Geocode.Worker.Report;

/// <summary>Writes every row to review, with the columns of the view <c>geocode.validation_review</c>.</summary>
internal static class CsvReport
{
    public static async Task WriteAsync(ReportSnapshot snapshot, Stream output, CsvStyle style)
    {
        using var csv = new CsvRows(output, style);
        csv.Write(ReportSnapshot.Columns.Split(", "));
        var rows = snapshot.QueryAsync(
            $"SELECT {ReportSnapshot.Columns} FROM outcome WHERE {ReportSnapshot.NeedsReview} ORDER BY {ReportSnapshot.KeyOrder}",
            row => Enumerable.Range(0, row.FieldCount).Select(column => Cell(row.GetValue(column))).ToArray());
        await foreach (var cells in rows)
        {
            csv.Write(cells);
        }
    }

    private static object? Cell(object value) =>
        value is double number ? ResultColumns.Degrees(number) : value is DBNull ? null : $"{value}";
}
