using Geocode.Worker.Files.Output;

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
        using var file = OutputFile.Create(path);
        using (var csv = new CsvRows(file.Stream, new(',', DecimalComma: false, ByteOrderMark: false, Verbatim: true)))
        {
            csv.Write(["id", .. columns, "group", "expected"]);
            foreach (var (index, query) in queries.Index())
            {
                var expected = query.Exists ? string.Join('|', query.Expected) : NoStreet;
                csv.Write([index + 1, .. cells(query), Group(query.Errors), expected]);
            }
        }

        file.Commit();
    }
}
