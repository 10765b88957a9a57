using System.Text.RegularExpressions;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>Joins the cells that a name or a number is spread over, and parts those that hold two things.</summary>
internal static partial class Pieces
{
    /// <summary>Some files repeat a piece in the name itself.</summary>
    public static string Before(string piece, string name) =>
        piece is "" || name.StartsWith($"{piece} ", StringComparison.OrdinalIgnoreCase) ? name
        : piece.EndsWith('\'') ? piece + name
        : $"{piece} {name}";

    public static string After(string name, string piece) =>
        piece is "" || name.EndsWith($" {piece}", StringComparison.OrdinalIgnoreCase) ? name : $"{name} {piece}";

    /// <summary>7 with a, bis, 1/2 or 2 is 7a, 7 bis, 7 1/2 or, with the mark, 7/2.</summary>
    public static string Suffixed(string number, string suffix, string mark) => suffix switch
    {
        "" or "0" or "-" => number,
        [var first, ..] when !char.IsAsciiDigit(first) && number.EndsWith(suffix, StringComparison.OrdinalIgnoreCase) => number,
        ['/' or '-', ..] => number + suffix,
        [_, '/', _] or ['½' or '¼' or '¾'] => $"{number} {suffix}",
        [var first, ..] when char.IsAsciiDigit(first) || !char.IsAsciiDigit(number[^1]) => number + mark + suffix,
        [_] or [_, >= '0' and <= '9', ..] => number + suffix,
        _ => $"{number} {suffix}",
    };

    /// <summary>"12 Main St" or "Markt 12a", up to a comma that parts them from the town.</summary>
    public static (string Street, string Number) SplitLine(string line) => Line().Match(line) is { Success: true } match
        ? (match.Groups["street"].Value, match.Groups["number"].Value)
        : (line.Split(',')[0], "");

    /// <summary>"8001 Zürich" has a town, and "1012 AB" has none.</summary>
    public static (string Postcode, string Town) SplitPostcode(string cell) =>
        cell.Contains(' ') && PostcodeAndTown().Match(cell) is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (cell, "");

    [GeneratedRegex("""
        \A( (?<number> [0-9]+ [A-Za-z]? ([-/][0-9A-Za-z]+)? (\ (bis|ter|[0-9]/[0-9]))? ) ,?\ + (?<street> [^,]+ )
          | (?<street> [^,]+? ) ,?\ + (?<number> [0-9]+ (\ ?[A-Za-z])? ([-/][0-9A-Za-z]+)? ) ) (,|\z)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Line();

    [GeneratedRegex(@"\A([0-9]{4,5}(?: ?[A-Z]{2})?) +((?![A-Za-z]{2}\z)\p{L}.*)\z")]
    private static partial Regex PostcodeAndTown();
}
