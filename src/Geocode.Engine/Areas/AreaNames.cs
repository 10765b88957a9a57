using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Areas;

/// <summary>Finds areas by their names and codes. A label such as "Kreis" or "County" is no part of a name.</summary>
internal sealed class AreaNames
{
    public const int MostWords = 6;

    /// <summary>Up to this length a name is a code, and its letters are all that tells it from others.</summary>
    public const int LongestCode = 3;

    private const int ShortestMisspelled = 6;

    private readonly ByteStringSet _keys = new(), _firstWords = new();
    private readonly Area[][] _areas;
    private readonly Vocabulary _vocabulary;

    public AreaNames(Territory territory, Vocabulary vocabulary, IEnumerable<LanguageFile> languages)
    {
        _vocabulary = vocabulary;
        foreach (var (code, names) in languages.SelectMany(language => language.Countries))
        {
            territory.FindCountry(code)?.Names.AddRange(names);
        }

        var tokens = new TokenList();
        var pairs = new List<(int Key, Area Area)>();
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        foreach (var (area, name) in territory.All.SelectMany(area => area.Names, (area, name) => (area, name)))
        {
            tokens.Load(name);
            foreach (var (first, end) in (ReadOnlySpan<(int, int)>)[(0, tokens.Count), WithoutLabel(tokens)])
            {
                if (tokens.Form(first, end) is { Length: > 0 and <= Key.MaxLength } form)
                {
                    pairs.Add((_keys.Add(KeyOf(form, buffer)), area));
                    _firstWords.Add(Key.Of(tokens.Symbols(first), buffer));
                }
            }
        }

        _areas = [.. pairs.Distinct().GroupBy(pair => pair.Key, pair => pair.Area).Select(Narrowest)];
    }

    public long Bytes => _keys.Bytes + _firstWords.Bytes + (40L * _areas.Length);

    public bool MayBegin(ReadOnlySpan<byte> word) =>
        word.Length <= Key.MaxLength && _firstWords.IndexOf(Key.Of(word, stackalloc byte[word.Length])) >= 0;

    public Area[] Find(ReadOnlySpan<byte> form) =>
        form.Length <= Key.MaxLength && _keys.IndexOf(KeyOf(form, stackalloc byte[form.Length])) is >= 0 and var key
            ? _areas[key]
            : [];

    /// <summary>The same for all of a field, where a label and one typo are forgiven.</summary>
    public Area[] FindWhole(TokenList field)
    {
        var (first, end) = WithoutLabel(field);
        var form = field.Form(first, end);
        return Find(field.Form(0, field.Count)) is { Length: > 0 } whole ? whole
            : Find(form) is { Length: > 0 } bare ? bare
            : form.Length is > ShortestMisspelled and <= Key.MaxLength ? FindMisspelled(form)
            : [];
    }

    // "England" is a name of the whole kingdom too, but who writes it means the part.
    private static Area[] Narrowest(IEnumerable<Area> namesakes) =>
        [.. namesakes.Where(area => area.Level != AreaLevel.Country || !namesakes.Any(part => part.Parent == area))];

    // "MI" is not "MII", and "AE" is not "A".
    private static Span<byte> KeyOf(ReadOnlySpan<byte> form, Span<byte> buffer) =>
        Key.Letters(form, buffer) is { Length: <= LongestCode } code ? code : Key.Of(form, buffer);

    private Area[] FindMisspelled(ReadOnlySpan<byte> form)
    {
        var pattern = new EditPattern();
        pattern.Load(Key.Of(form, stackalloc byte[form.Length]));
        return [.. Enumerable.Range(0, _keys.Count).Where(key => pattern.DistanceTo(_keys[key]) == 1)
            .SelectMany(key => _areas[key])];
    }

    private (int First, int End) WithoutLabel(TokenList name)
    {
        for (var words = Math.Min(Vocabulary.MaxPhraseWords, name.Count - 1); words > 0; words--)
        {
            if (IsLabel(name.Form(0, words)))
            {
                return (words, name.Count);
            }

            if (IsLabel(name.Form(name.Count - words, name.Count)))
            {
                return (0, name.Count - words);
            }
        }

        return (0, name.Count);
    }

    private bool IsLabel(ReadOnlySpan<byte> form) => _vocabulary.KindOf(_vocabulary.FindPhrase(form)).IsAny(WordKind.AreaMarker);
}
