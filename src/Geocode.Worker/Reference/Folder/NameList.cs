using System.Text.RegularExpressions;

namespace Geocode.Worker.Reference.Folder;

/// <summary>Several names in one cell: <c>Cologne|Keulen</c>, or <c>{Cologne,Keulen}</c> as PostgreSQL writes an array.</summary>
internal static partial class NameList
{
    public static IEnumerable<string> Split(string cell) =>
        (cell is ['{', .., '}'] ? ArrayElements(cell) : cell.Split('|')).Select(name => name.Trim()).Where(name => name != "");

    private static IEnumerable<string> ArrayElements(string array) => Element().Matches(array)
        .Select(element => element.Value)
        .Where(element => element != "NULL")
        .Select(element => element is ['"', .. var quoted, '"'] ? Escape().Replace(quoted, "$1") : element);

    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|[^{},"]+
        """, RegexOptions.NonBacktracking)]
    private static partial Regex Element();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
