using Geocode.Contracts;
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
        Save(folder, "typos-fields.csv", ["street", "town"], queries.Select(q => Row([q.Street, q.Town], q)));
        Save(folder, "typos-text.csv", ["text"], queries.Select(query => Row([query.Line], query)));
    }

    public static void Save(string folder, IReadOnlyList<EverydayQuery> queries)
    {
        static string?[] Cells(Address a) => [a.Street, a.Street2, a.Number, a.Postcode, a.Town, a.Region];
        string[] columns = ["street", "street2", "number", "postcode", "town", "region"];
        Save(folder, "everyday-fields.csv", columns, queries.Select(query => Row(Cells(query.Fields), query)));
        Save(folder, "everyday-text.csv", ["text"], queries.Select(query => Row([query.Line.Text], query)));
    }

    private static string?[] Row(string?[] cells, LabelledQuery query) => [.. cells, Group(query.Errors), Ids(query.Expected)];

    private static string?[] Row(string?[] cells, EverydayQuery query) => [.. cells, query.Kind.Label(), Ids(query.Expected)];

    private static string Ids(long[] expected) => expected is [] ? NoStreet : string.Join('|', expected);

    private static void Save(string folder, string name, string[] columns, IEnumerable<string?[]> rows)
    {
        Directory.CreateDirectory(folder);
        using var file = OutputFile.Create(Path.Combine(folder, name));
        using (var csv = new CsvRows(file.Stream, new(',', DecimalComma: false, ByteOrderMark: false, Verbatim: true)))
        {
            csv.Write(["id", .. columns, "group", "expected"]);
            foreach (var (index, row) in rows.Index())
            {
                csv.Write([index + 1, .. row]);
            }
        }

        file.Commit();
    }
}
