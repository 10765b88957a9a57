namespace Geocode.Engine.Text;

/// <summary>
/// The alphabet that all text is folded into, one byte a symbol. A <em>form</em> is a name in this alphabet, each
/// word followed by one gap byte. No symbol is zero, and all fit in six bits.
/// </summary>
internal static class Symbol
{
    public const byte A = 1;
    public const byte E = 5;
    public const byte I = 9;
    public const byte O = 15;
    public const byte S = 19;
    public const byte U = 21;
    public const byte V = 22;
    public const byte X = 24;
    public const byte Z = 26;
    public const byte AUmlaut = 27;
    public const byte OUmlaut = 28;
    public const byte UUmlaut = 29;
    public const byte SharpS = 30;

    /// <summary>A letter that a wrong code page destroyed.</summary>
    public const byte Lost = 31;

    public const byte Zero = 32;

    /// <summary>Stands between two numbers where gaps are dropped, so that "33 5" is not "335".</summary>
    public const byte NumberBreak = 42;

    public const byte Gap = 48;

    /// <summary>A flag on a gap: the word before it ended in a full stop.</summary>
    public const byte AfterDot = 1;

    /// <summary>A flag on a gap: a bracket, slash or comma sets the next word apart.</summary>
    public const byte BeforeAside = 2;

    /// <summary>A flag on a gap: nothing stood there, as between the digits and the letters of "21st".</summary>
    public const byte Joined = 4;

    public const int Count = 64;

    private const string Printed = "#abcdefghijklmnopqrstuvwxyzäöüß?0123456789 ";

    private static ReadOnlySpan<byte> UnderMarks => [A, O, U, S];

    public static bool IsGap(byte symbol) => symbol >= Gap;

    public static bool IsDigit(byte symbol) => (uint)(symbol - Zero) < 10;

    /// <summary>The plain letter under an umlaut or a sharp s.</summary>
    public static byte Plain(byte symbol) => (uint)(symbol - AUmlaut) < UnderMarks.Length ? UnderMarks[symbol - AUmlaut] : symbol;

    /// <summary>The symbol of a character that has one of its own, otherwise zero.</summary>
    public static byte Of(char c) => c switch
    {
        >= 'a' and <= 'z' => (byte)(c - 'a' + A),
        >= 'A' and <= 'Z' => (byte)(c - 'A' + A),
        >= '0' and <= '9' => (byte)(c - '0' + Zero),
        'ß' or 'ẞ' => SharpS,
        'ä' or 'Ä' => AUmlaut,
        'ö' or 'Ö' => OUmlaut,
        'ü' or 'Ü' => UUmlaut,
        _ => 0,
    };

    public static char Print(byte symbol) => IsGap(symbol) ? ' ' : Printed[symbol];

    public static string Print(ReadOnlySpan<byte> symbols) => string.Concat(symbols.ToArray().Select(Print)).TrimEnd();
}
