using System.Text.Json;
using AnyAscii;

namespace Geocode.Worker.Files.Columns;

/// <summary>What people call their columns. The words are in <c>Words/</c>, one file a language, listed by meaning.</summary>
internal static class HeaderWords
{
    private const string ResourcePrefix = "HeaderWords.";
    private const int LongestHeader = 200;

    private static readonly HashSet<(string Meaning, string Word)> Words = Load();

    public static bool Means(string header, string meaning) => Has(meaning, Fold(header));

    public static bool Has(string meaning, string foldedWord) => Words.Contains((meaning, foldedWord));

    public static bool IsNamedBy(this Field field, string header) =>
        Fold(header) == Fold(field.Name) || field.Meanings.Any(meaning => Means(header, meaning));

    /// <summary>Leaves what tells headers apart: <c>Haus-Nr.</c>, <c>HAUSNR</c> and <c>haus_nr</c> are all the same.</summary>
    public static string Fold(string header) => header.Length > LongestHeader
        ? header
        : string.Concat(header.Transliterate().Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private static HashSet<(string, string)> Load()
    {
        var assembly = typeof(HeaderWords).Assembly;
        var words = new HashSet<(string, string)>();
        var resources = assembly.GetManifestResourceNames();
        foreach (var name in resources.Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)))
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            using var language = JsonDocument.Parse(stream);
            words.UnionWith(language.RootElement.EnumerateObject()
                .SelectMany(meaning => meaning.Value.EnumerateArray().Select(word => (meaning.Name, Fold(word.GetString()!)))));
        }

        return words;
    }
}
