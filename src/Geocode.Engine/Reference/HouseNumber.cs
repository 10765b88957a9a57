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

    public bool IsNone => Value == 0;

    public static bool TryParsePlain(string? text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && text!.Length <= MaxDigits;

    /// <summary>Whether a range holds a number. One whose ends are on the same side of the street holds only that side.</summary>
    public bool Covers(int value) =>
        Last > Value && value >= Value && value <= Last && ((Last - Value) % 2 != 0 || (value - Value) % 2 == 0);

    /// <summary>Whether this is <paramref name="whole"/> with more parts, as 90/3/13 is to 90/3 and 12a to 12.</summary>
    public bool Extends(HouseNumber whole) => Value == whole.Value && Tail.Length > whole.Tail.Length
        && Tail.StartsWith(whole.Tail, StringComparison.Ordinal)
        && (whole.Tail.Length == 0 || Tail[whole.Tail.Length] is '/' or '-');

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture) + Tail;
}
