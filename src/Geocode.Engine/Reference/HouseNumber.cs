using System.Globalization;

namespace Geocode.Engine.Reference;

/// <summary>A house number in normal form.</summary>
/// <param name="Value">The leading number. Zero means that there is none.</param>
/// <param name="Tail">What follows it: nothing, or such as <c>a</c>, <c>bis</c>, <c>-14</c> or <c>/3/13</c>.</param>
/// <param name="Last">The end of a range; otherwise the same as <paramref name="Value"/>.</param>
internal readonly record struct HouseNumber(int Value, string Tail, int Last)
{
    public const int MaxDigits = 6;

    public static HouseNumber None => new(0, "", 0);

    /// <summary>
    /// It is written with a hyphen before its last two digits, as in Queens, where 214-57 follows 214-55. The value has all
    /// the digits.
    /// </summary>
    public bool IsHyphenated { get; init; }

    public bool IsNone => Value == 0;

    /// <summary>Whether a hyphen and just two digits follow the leading number.</summary>
    public bool MayBeHyphenated => Value < 10_000 && Tail is ['-', >= '0' and <= '9', >= '0' and <= '9', ..]
        && (Tail.Length == 3 || !char.IsAsciiDigit(Tail[3]));

    public static bool TryParsePlain(string? text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && text!.Length <= MaxDigits;

    /// <summary>Whether a range holds a number. One whose ends are on the same side of the street holds only that side.</summary>
    public bool Covers(int value) =>
        Last > Value && value >= Value && value <= Last && ((Last - Value) % 2 != 0 || (value - Value) % 2 == 0);

    /// <summary>Whether this is <paramref name="whole"/> with more parts, as 90/3/13 is to 90/3 and 12a to 12.</summary>
    public bool Extends(HouseNumber whole) => Value == whole.Value && Tail.Length > whole.Tail.Length
        && Tail.StartsWith(whole.Tail, StringComparison.Ordinal)
        && (whole.Tail.Length == 0 || Tail[whole.Tail.Length] is '/' or '-');

    /// <summary>Reads "214-57" and "21457" as the one number that they are on a street of hyphenated numbers.</summary>
    public HouseNumber Hyphenated() => MayBeHyphenated && (100 * Value) + (10 * (Tail[1] - '0')) + Tail[2] - '0' is var value
        ? new(value, Tail[3..], value) { IsHyphenated = true }
        : this with { IsHyphenated = Value >= 100 && Last == Value };

    public override string ToString() => IsHyphenated
        ? string.Create(CultureInfo.InvariantCulture, $"{Value / 100}-{Value % 100:00}{Tail}")
        : Value.ToString(CultureInfo.InvariantCulture) + Tail;
}
