using System.Text.RegularExpressions;

namespace Geocode.Worker.Files.Output;

/// <summary>Keeps a spreadsheet program from running a cell of a CSV file as a formula.</summary>
internal static partial class SpreadsheetText
{
    /// <summary>Puts an apostrophe before a formula. A signed number and a lone dash are none, and stay as they are.</summary>
    public static string Defuse(string cell) =>
        cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', _, ..]
        && !SignedNumber().IsMatch(cell)
            ? "'" + cell
            : cell;

    [GeneratedRegex(@"\A *[+-][0-9.,]+([eE][+-]?[0-9]+)? *\z")]
    private static partial Regex SignedNumber();
}
