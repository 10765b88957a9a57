using System.Text.RegularExpressions;

namespace Geocode.Worker.Files.Columns;

/// <summary>Undoes what a program does to a house number or a postcode that it takes for a quantity or a date.</summary>
internal static partial class NumberCell
{
    private const int ShortestDate = 5;

    // As English, German, French and Dutch spreadsheets shorten them.
    private const string Months =
        "janv?|feb|févr|mars?|mär|mrz|mrt|apr|avr|ma[iy]|mei|jui?n|jul|juil|aug|août|sept?|o[ck]t|nov|de[cz]|déc";

    /// <summary><c>12.0</c> and <c>1.2E+01</c> are 12. A comma before three digits stays, since it may list two houses.</summary>
    public static string House(string cell)
    {
        if (!cell.AsSpan().ContainsAny('.', ',') || Quantity().Match(cell) is not { Success: true } match)
        {
            return cell;
        }

        // 6.03E+04 has lost its last digits, and 12.5 never was a whole number.
        var decimals = match.Groups["decimals"].Value;
        var shift = match.Groups["shift"].Value is [var digit] ? digit - '0' : 0;
        var isWhole = decimals.Length >= shift && !decimals.AsSpan(shift).ContainsAnyExcept('0');
        return isWhole && (shift > 0 || decimals.Length != 3) ? match.Groups["whole"].Value + decimals[..shift] : cell;
    }

    /// <summary>As <see cref="House"/>, and <c>60.311</c> is 60311. <c>'04109</c> and <c>="04109"</c> guard a zero.</summary>
    public static string Postcode(string cell) => cell switch
    {
        ['\'', .. var guarded] => guarded,
        ['=', '"', .. var guarded, '"'] => guarded,
        _ => Thousands().Match(cell) is { Success: true } match ? match.Groups[1].Value + match.Groups[2].Value : House(cell),
    };

    /// <summary>
    /// Whether a spreadsheet has made a date of a number such as <c>3-5</c> or <c>1/45</c>. Its locale decided which part became
    /// the month, so this cannot be undone; and in <c>Jan 45</c> the digits that are left name another house.
    /// </summary>
    public static bool IsDate(string cell) => cell.Length >= ShortestDate && Date().IsMatch(cell);

    [GeneratedRegex($$"""
        \A( [0-9]{1,2} [-./\ ]+ ({{Months}}) \.? ([-./\ ]+ [0-9]{2,4})?
          | ({{Months}}) [-./\ ]+ [0-9]{2,4}
          | ( (19|20)[0-9]{2} - [0-9]{2} - [0-9]{2} | [0-9]{1,2} [-./] [0-9]{1,2} [-./] (19|20)[0-9]{2} ) ([T\ ] [0:]+)? )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Date();

    [GeneratedRegex(@"\A(?<whole>[0-9]+)[.,](?<decimals>[0-9]+)([eE]\+0?(?<shift>[0-9]))?\z")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"\A([1-9][0-9]?)[.,'’ \u00A0\u202F]([0-9]{3})([.,]00?)?\z")]
    private static partial Regex Thousands();
}
