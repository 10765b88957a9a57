using System.Globalization;
using System.Text.RegularExpressions;
using Geocode.Engine.Languages;

namespace Geocode.Worker.Evaluation;

/// <summary>Shortens street names with the words of one language file. A change that a name does not allow gives null.</summary>
internal sealed partial class StreetWording
{
    private const int ShortestStem = 3;

    private readonly HashSet<string> _types;
    private readonly HashSet<string> _links;
    private readonly HashSet<string> _known;
    private readonly string[] _suffixes;
    private readonly ILookup<string, string> _shortForms;

    public StreetWording(LanguageFile file)
    {
        static string[][] Split(IEnumerable<string> entries) =>
            [.. entries.Select(entry => entry.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        var groups = Split([.. file.StreetTypes, .. file.Titles, .. file.Abbreviations]);
        File = file;
        _types = new(Split(file.StreetTypes).SelectMany(group => group), StringComparer.OrdinalIgnoreCase);
        _links = new(file.Links, StringComparer.OrdinalIgnoreCase);
        _known = new([.. groups.SelectMany(group => group), .. file.Links, .. file.Contrasts], StringComparer.OrdinalIgnoreCase);
        _suffixes = [.. file.Suffixes.Where(suffix => !suffix.EndsWith('.')).OrderByDescending(suffix => suffix.Length)];
        _shortForms = groups.Where(group => group.Length > 1)
            .ToLookup(group => group[0], group => group[1], StringComparer.OrdinalIgnoreCase);
    }

    public LanguageFile File { get; }

    public static string Capitalized(string words) => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(words);

    /// <summary>How many types and links of this language a name has.</summary>
    public int Evidence(string name) =>
        Word().Matches(name).Count(word => _types.Contains(word.Value) || _links.Contains(word.Value) || Suffix(word.Value) > 0);

    /// <summary>The words that the language does not know, which make the name its own, without a joined type.</summary>
    public string[] OwnWords(string name) =>
    [
        .. Word().Matches(name).Select(word => word.Value).Where(word => !_known.Contains(word))
            .Select(word => word[..^Suffix(word)]).Where(word => word.Length >= ShortestStem && word.All(char.IsLetter)),
    ];

    public string? Abbreviate(string name) => Changed(name, Word().Replace(name, match =>
    {
        var (word, joined) = (match.Value, Suffix(match.Value));
        return _shortForms[word].FirstOrDefault() is { } whole ? Capitalized(whole)
            : _shortForms[word[^joined..]].FirstOrDefault() is { } end ? $"{word[..^joined]}{end}."
            : word;
    }));

    /// <summary>Leaves out the last or first word if it is a type, or a type that is joined to the last word.</summary>
    public string? WithoutType(string name)
    {
        if (Word().Matches(name) is not [var first, ..] words)
        {
            return null;
        }

        var last = words[^1];
        return Changed(
            name,
            _types.Contains(last.Value) ? name[..last.Index]
            : _types.Contains(first.Value) ? name[(first.Index + first.Length)..]
            : Suffix(last.Value) is > 0 and var joined ? name[..(last.Index + last.Length - joined)]
            : name);
    }

    public string? WithoutLinks(string name) =>
        Changed(name, WordAndGap().Replace(name, word => _links.Contains(word.Groups[1].Value) ? "" : word.Value));

    /// <summary>Leaves out a given name that stands before a surname, or cuts it to its initial.</summary>
    public string? WithoutGivenName(string name, IReadOnlySet<string> givenNames, bool keepInitial) =>
        OwnWords(name) is [var given, _, ..] && givenNames.Contains(given)
            ? Changed(name, WordAndGap().Replace(name, word => word.Groups[1].Value != given ? word.Value
                : keepInitial ? $"{given[0]}. " : ""))
            : null;

    /// <summary>No language file lists given names. They stand before several other words, and seldom last.</summary>
    public HashSet<string> GivenNamesIn(IEnumerable<string> names)
    {
        const int FewestSurnames = 3;
        var all = names.Select(OwnWords).Where(words => words.Length > 0).ToList();
        var timesLast = all.CountBy(words => words[^1]).ToDictionary();
        return
        [
            .. all.Where(words => words.Length > 1).Select(words => (Given: words[0], Surname: words[1])).Distinct()
                .CountBy(pair => pair.Given)
                .Where(given => given.Value >= FewestSurnames * Math.Max(1, timesLast.GetValueOrDefault(given.Key)))
                .Select(given => given.Key),
        ];
    }

    private static string? Changed(string name, string changed) =>
        changed != name && changed.Any(char.IsLetterOrDigit) ? changed.Trim(' ', '-').TrimStart('.', ' ') : null;

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"([\p{L}\p{M}\p{N}]+)[-'’ .]+")]
    private static partial Regex WordAndGap();

    private int Suffix(string word) => _types.Contains(word) ? 0 : Array.Find(_suffixes, suffix =>
        word.Length >= suffix.Length + ShortestStem && word.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))?.Length ?? 0;
}
