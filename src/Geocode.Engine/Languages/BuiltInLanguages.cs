using Geocode.Engine.Text;

namespace Geocode.Engine.Languages;

/// <summary>The language files that come with the engine, and which of them apply to a reference.</summary>
internal static class BuiltInLanguages
{
    /// <summary>The language of forms and shop software everywhere: "c/o", "Floor", "n/a".</summary>
    private const string Everywhere = "en";

    /// <summary>A language is spoken in a reference if one name in this many has a street type that only it knows.</summary>
    private const int SpokenAs = 200;

    private const int SampleSize = 5_000;

    private static readonly string[] Codes = ["de", "fr", "nl", "en", "it", "es"];

    public static IReadOnlyList<LanguageFile> All { get; } = [.. Codes.Select(Read).Select(LanguageFile.Parse)];

    /// <param name="countries">The languages of each country that the reference covers, the commonest first.</param>
    /// <param name="areNamed">The reference names those countries, so no other language is spoken in it.</param>
    /// <param name="streetNames">They show which languages it has beside the commonest.</param>
    public static List<LanguageFile> For(
        IReadOnlyList<IReadOnlyList<string>> countries, bool areNamed, IReadOnlyList<string> streetNames)
    {
        var isCertain = areNamed && countries.All(languages => languages.Any(Codes.Contains));
        bool IsPossible(int i) => !isCertain || countries.Any(languages => languages.Contains(Codes[i]));
        var files = All.Where((_, i) => countries.Any(languages => languages.Take(1).Contains(Codes[i]))).ToList();
        var known = new Vocabulary(files);
        files.AddRange(
            [.. All.Where((file, i) => IsPossible(i) && !files.Contains(file) && IsSpoken(new([file]), known, streetNames))]);
        return
        [
            .. All.Where(files.Contains),
            .. All.Where((file, i) => !files.Contains(file) && (IsPossible(i) || Codes[i] == Everywhere))
                .Select(file => file.WithoutNames()),
        ];
    }

    private static bool IsSpoken(Vocabulary language, Vocabulary others, IReadOnlyList<string> names)
    {
        var tokens = new TokenList();
        int sampled = 0, typed = 0;
        for (var i = 0; i < names.Count; i += Math.Max(1, names.Count / SampleSize), sampled++)
        {
            tokens.Load(names[i]);
            typed += HasAType(tokens, language) && !HasAType(tokens, others) ? 1 : 0;
        }

        return SpokenAs * typed > sampled;
    }

    // A single letter is an initial as often as a type.
    private static bool HasAType(TokenList name, Vocabulary vocabulary) => Enumerable.Range(0, name.Count).Any(
        i => name[i].Length > 1 && (vocabulary.KindOf(vocabulary.Find(name.Symbols(i))).IsAny(WordKind.StreetType)
            || vocabulary.SuffixLength(name.Symbols(i), name[i].HasDot) > 0));

    private static string Read(string code)
    {
        using var reader = new StreamReader(typeof(LanguageFile).Assembly.GetManifestResourceStream($"{code}.json")!);
        return reader.ReadToEnd();
    }
}
