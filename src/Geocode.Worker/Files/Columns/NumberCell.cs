using System.Text.RegularExpressions;

namespace Geocode.Worker.Files;

/// <summary>Undoes what a program does to a house number or a postcode that it takes for a quantity.</summary>
internal static partial class NumberCell
{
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

    /// <summary>As <see cref="House"/>, and <c>60.311</c> is 60311.</summary>
    public static string Postcode(string cell) =>
        Thousands().Match(cell) is { Success: true } match ? match.Groups[1].Value + match.Groups[2].Value : House(cell);

    [GeneratedRegex(@"\A(?<whole>[0-9]+)[.,](?<decimals>[0-9]+)([eE]\+0?(?<shift>[0-9]))?\z")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"\A([1-9][0-9]?)[.,'’ \u00A0\u202F]([0-9]{3})([.,]00?)?\z")]
    private static partial Regex Thousands();
}
