using Geocode.Engine.Text;

namespace Geocode.Engine.Languages;

/// <summary>Reads the numbers in names: "45th", "Forty Fifth" and "XIV" are all written out as plain digits.</summary>
internal static class Numerals
{
    public const int MostDigits = 4;

    private const int LongestEnding = 3;

    /// <summary>Returns how much of the form the numeral takes, or zero if none begins it.</summary>
    /// <param name="form">The rest of a name.</param>
    /// <param name="known">The id of its first word in the vocabulary.</param>
    /// <param name="followsAName">A word stands before it that is no street type, as in "Charles V" but not "Avenue X".</param>
    /// <param name="vocabulary">The languages.</param>
    /// <param name="value">The number.</param>
    public static int Read(ReadOnlySpan<byte> form, int known, bool followsAName, Vocabulary vocabulary, out int value)
    {
        var word = FormWords.First(form);
        var rest = form[word.Length..];
        if (word.IsNumber)
        {
            value = ValueOf(word.Symbols);
            var hasEnding = (word.Gap & Symbol.Joined) != 0 && !rest.IsEmpty && word.Symbols.Length <= MostDigits
                && BeginsWithAnEnding(rest, vocabulary);
            return hasEnding ? word.Length + FormWords.First(rest).Length : 0;
        }

        if ((value = vocabulary.ValueOf(known)) == 0)
        {
            var isAnInitial = word.Symbols is [Symbol.V or Symbol.X] && (word.HasDot || !followsAName);
            value = isAnInitial ? 0 : Roman(word.Symbols);
            return value > 0 ? word.Length : 0;
        }

        if (value % 10 == 0 && !rest.IsEmpty && FormWords.First(rest) is var next
            && vocabulary.ValueOf(vocabulary.Find(next.Symbols)) is > 0 and < 10 and var units)
        {
            value += units;
            return word.Length + next.Length;
        }

        return word.Length;
    }

    /// <summary>Digits past the ninth are left out.</summary>
    public static int ValueOf(ReadOnlySpan<byte> digits)
    {
        var value = 0;
        foreach (var digit in digits[..Math.Min(digits.Length, 9)])
        {
            value = (10 * value) + digit - Symbol.Zero;
        }

        return value;
    }

    public static Span<byte> Write(int value, Span<byte> digits)
    {
        var start = digits.Length;
        do
        {
            digits[--start] = (byte)(Symbol.Zero + (value % 10));
        }
        while ((value /= 10) > 0);
        return digits[start..];
    }

    /// <summary>The value of a Roman numeral up to 39; zero for any other word.</summary>
    public static int Roman(ReadOnlySpan<byte> word)
    {
        var units = word.TrimStart(Symbol.X);
        var tens = word.Length - units.Length;
        var value = units switch
        {
            [Symbol.I, Symbol.X] => 9,
            [Symbol.I, Symbol.V] => 4,
            [Symbol.V, .. var ones] when ones.Length < 4 && !ones.ContainsAnyExcept(Symbol.I) => 5 + ones.Length,
            _ => units.Length < 4 && !units.ContainsAnyExcept(Symbol.I) ? units.Length : -1,
        };
        return value < 0 || tens > 3 ? 0 : (10 * tens) + value;
    }

    /// <summary>
    /// Where streets are numbered, the letters between the digits and the type are an ending however they are spelled, unless
    /// they letter a street, as in "23A Avenue".
    /// </summary>
    private static bool BeginsWithAnEnding(ReadOnlySpan<byte> form, Vocabulary vocabulary)
    {
        var word = FormWords.First(form);
        return vocabulary.KindOf(vocabulary.Find(word.Symbols)).IsAny(WordKind.OrdinalEnding)
            || (vocabulary.HasBareUnits && !word.IsNumber && word.Length < form.Length
                && (word.Symbols is [var letter] ? letter > Symbol.Of('g') : word.Symbols.Length <= LongestEnding)
                && vocabulary.KindOf(vocabulary.Find(FormWords.First(form[word.Length..]).Symbols)).IsAny(WordKind.StreetType));
    }
}
