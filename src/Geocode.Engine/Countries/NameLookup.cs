using AnyAscii;

namespace Geocode.Engine.Countries;

/// <summary>Finds a value by a name, blind to case, accents, spaces and punctuation. Of equal names the first counts.</summary>
internal sealed class NameLookup<T>
    where T : class
{
    private readonly Dictionary<string, T> values = [];

    public NameLookup(IReadOnlyList<(string Name, T Value)> entries)
    {
        foreach (var (name, value) in entries.Concat(entries.Select(entry => (SpellOutUmlauts(entry.Name), entry.Value))))
        {
            values.TryAdd(Fold(name), value);
        }
    }

    public T? Find(string name) => values.GetValueOrDefault(Fold(name));

    // Other scripts are marked, or Egypt's Arabic name would read as MSR, the code of Montserrat.
    private static string Fold(string name) => (name.Any(IsOfOtherScript) ? "*" : "")
        + string.Concat(name.Transliterate().Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private static bool IsOfOtherScript(char letter) =>
        char.IsLetter(letter) && letter is >= '\u0370' and (< '\u1E00' or > '\u1EFF');

    private static string SpellOutUmlauts(string name) => name.ToLowerInvariant()
        .Replace("ä", "ae", StringComparison.Ordinal)
        .Replace("ö", "oe", StringComparison.Ordinal)
        .Replace("ü", "ue", StringComparison.Ordinal);
}
