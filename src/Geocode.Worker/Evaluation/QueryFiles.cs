using CsvHelper;
using Geocode.Worker.Files;

namespace Geocode.Worker.Evaluation;

/// <summary>Saves generated queries with their answers, as files that <c>geocode resolve</c> and the benchmarks read.</summary>
internal static class QueryFiles
{
    /// <summary>In the column <c>expected</c>: the address does not exist.</summary>
    public const string NoStreet = "none";

    public static string Group(int errors) => $"{errors} errors";

    public static void Save(string folder, IReadOnlyList<LabelledQuery> queries)
    {
        Directory.CreateDirectory(folder);
        Save(Path.Combine(folder, "typos-fields.csv"), queries, ["street", "town"], query => [query.Street, query.Town]);
        Save(Path.Combine(folder, "typos-text.csv"), queries, ["text"], query => [query.Line]);
    }

    private static void Save(
        string path, IReadOnlyList<LabelledQuery> queries, string[] columns, Func<LabelledQuery, string[]> cells)
    {
        var rows = queries.Select((query, index) => (string[])
            [$"{index + 1}", .. cells(query), Group(query.Errors), query.Exists ? string.Join('|', query.Expected) : NoStreet]);
        using var file = OutputFile.Create(path);
        using (var csv = CsvWriter.Create(file.Stream, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true))
        {
            foreach (var row in rows.Prepend(["id", .. columns, "group", "expected"]))
            {
                Array.ForEach(row, cell => csv.WriteField(cell));
                csv.EndRecord();
            }
        }

        file.Commit();
    }
}
