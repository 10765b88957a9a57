using System.Globalization;
using System.Text;
using Geocode.Engine;

namespace Geocode.Worker.Reference;

/// <summary>Names as many different people have typed them into one data set.</summary>
internal static class Names
{
    // Shorter names one letter apart are often two real places.
    private const int ShortestWithSlip = 7;

    /// <summary>The text on one line with single spaces; null if it has no letter or digit, or is too long for a name.</summary>
    public static string? Clean(string? text)
    {
        if (text is null || text.Length > AddressLimits.FieldLength || !text.EnumerateRunes().Any(Rune.IsLetterOrDigit))
        {
            return null;
        }

        text = Normalized(text, NormalizationForm.FormC);
        return text.Any(IsOddSpace) || text.Contains("  ", StringComparison.Ordinal)
            ? string.Join(' ', string.Concat(text.Select(c => IsOddSpace(c) ? ' ' : c))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : text.Trim();

        static bool IsOddSpace(char c) => char.IsControl(c) || (c != ' ' && char.IsWhiteSpace(c));
    }

    /// <summary>
    /// Equal for spellings that differ only in case, spaces, punctuation, ß or Unicode form. Ids are made from it, so changing
    /// it changes them.
    /// </summary>
    public static string Key(string? name)
    {
        var key = new StringBuilder();
        var afterGap = false;
        foreach (var c in Normalized(name ?? "", NormalizationForm.FormKC).ToLowerInvariant())
        {
            var counts = char.IsLetterOrDigit(c) || char.IsSurrogate(c)
                || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
            if (counts)
            {
                // "1/2" is not "12".
                key.Append(afterGap && char.IsDigit(c) && key.Length > 0 && char.IsDigit(key[^1]) ? "-" : "").Append(c);
            }

            afterGap = !counts;
        }

        return key.Replace("ß", "ss").ToString();
    }

    /// <summary>Whether a name is the first words of another, as "Krems" is of "Krems an der Donau".</summary>
    public static bool IsShortFor(string name, string longer) =>
        longer.Length > name.Length
        && longer.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        && !char.IsLetterOrDigit(longer[name.Length]);

    /// <summary>Whether a name has another in it as whole words, as "Greater London" has "London".</summary>
    public static bool HasWords(string name, string words) =>
        name.IndexOf(words, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
        && (at == 0 || !char.IsLetterOrDigit(name[at - 1]))
        && (at + words.Length == name.Length || !char.IsLetterOrDigit(name[at + words.Length]));

    /// <summary>Whether two long keys differ by one letter that is missing, added or replaced.</summary>
    public static bool IsSlipOf(string key, string other)
    {
        var same = key.AsSpan().CommonPrefixLength(other);
        var tail = Math.Max(key.Length, other.Length) - same - 1;
        var shorter = Math.Min(key.Length, other.Length);
        return shorter >= ShortestWithSlip && tail >= 0 && same + tail <= shorter && !key.Any(char.IsDigit)
            && key.AsSpan(^tail).SequenceEqual(other.AsSpan(^tail));
    }

    /// <summary>The most frequent spelling, whatever their order.</summary>
    public static string Commonest(IEnumerable<string> spellings) => spellings.CountBy(name => name)
        .OrderByDescending(name => name.Value).ThenBy(name => name.Key, StringComparer.Ordinal).First().Key;

    /// <summary>The names that add something to <paramref name="name"/>, in a fixed order; null if there are none.</summary>
    public static string[]? Others(string name, IEnumerable<string> names) =>
        names.Distinct().Order(StringComparer.Ordinal).Prepend(name).DistinctBy(Key).Skip(1).ToArray() is [_, ..] others
            ? others
            : null;

    /// <summary>Decoded text has no lone surrogates, which leaves U+FFFE as the one character that Normalize refuses.</summary>
    private static string Normalized(string text, NormalizationForm form) => text.Replace('\uFFFE', ' ').Normalize(form);
}
