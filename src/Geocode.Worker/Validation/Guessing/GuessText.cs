using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Geocode.Worker.Database;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>Prints a guess as a settings file. The grants and the doubts are comments, which such a file may have.</summary>
internal static class GuessText
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(TableCatalog catalog, Relation table, SourceGuess guess)
    {
        // A colon would split the name into two sections of the settings.
        var name = TableCatalog.Parts(table)[^1].Replace(':', '_');
        var file = new JsonObject { ["Geocode"] = new JsonObject { ["Sources"] = new JsonObject { [name] = guess.Settings } } };
        string[] parts =
        [
            file.ToJsonString(Readable),
            Comment("The grants for this source, for the role of your workers:", Grants(catalog, table, guess)),
            .. guess.Doubts is [] ? [] : (string[])[Comment("Please check:", guess.Doubts.Select(doubt => $"- {doubt}"))],
        ];
        return string.Join("\n\n", parts);
    }

    private static IEnumerable<string> Grants(TableCatalog catalog, Relation table, SourceGuess guess)
    {
        string Names(IEnumerable<Column> columns) =>
            string.Join(", ", columns.Select(column => catalog.Name(column.Name)).Distinct());

        foreach (var schema in guess.Reads.Select(read => TableCatalog.Parts(read.Table)[0]).Distinct())
        {
            yield return $"GRANT USAGE ON SCHEMA {catalog.Name(schema)} TO geocode_worker;";
        }

        foreach (var reads in guess.Reads.GroupBy(read => catalog.Name(read.Table), read => read.Column))
        {
            var update = reads.Key == catalog.Name(table) && guess.Writes.Count > 0 ? $", UPDATE ({Names(guess.Writes)})" : "";
            yield return $"GRANT SELECT ({Names(reads)}){update} ON {reads.Key} TO geocode_worker;";
        }
    }

    /// <summary>Names of JSON members are users' text, which must neither end the comment nor steer a terminal.</summary>
    private static string Comment(string title, IEnumerable<string> lines) =>
        $"/* {title}\n{string.Join('\n', lines.Select(line => string.Concat(line.Select(c => char.IsControl(c) ? '?' : c))))
            .Replace("*/", "* /", StringComparison.Ordinal)}\n*/";
}
