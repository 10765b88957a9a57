using System.Globalization;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Text;

namespace Geocode.Engine.Languages;

/// <summary>The words of all language files, merged. A word's id is the same for each way to write its umlauts.</summary>
internal sealed class Vocabulary
{
    public const int MaxPhraseWords = 4;

    private const int ShortestStem = 3;

    private readonly ByteStringSet _spellings = new();
    private readonly List<int> _wordOfSpelling = [];
    private readonly List<Word> _words = [];
    private readonly (byte[] Symbols, bool NeedsDot, int Stem)[][] _suffixesByLastSymbol;

    /// <param name="files">The languages.</param>
    /// <param name="regions">The codes and names of the reference's regions, which routes may be named after.</param>
    public Vocabulary(IReadOnlyList<LanguageFile> files, IReadOnlyList<string>? regions = null)
    {
        foreach (var file in files)
        {
            AddGroups(file);
            foreach (var (entries, kind) in file.Phrases())
            {
                Array.ForEach(entries, entry => Add(entry, kind));
            }

            Array.ForEach(file.Numerals, AddNumeral);
            Array.ForEach(file.Routes, route => AddRoute(route, regions ?? []));
        }

        HasBareUnits = files.Any(file => file.BareUnits);
        var suffixes = files.SelectMany(file => file.Suffixes).Distinct().ToList();
        suffixes.ForEach(suffix => Add(suffix, WordKind.StreetType));
        var byLastSymbol = suffixes
            .SelectMany(suffix => Spellings(suffix)
                .Select(symbols => (Symbols: symbols, NeedsDot: suffix.EndsWith('.'), Stem: ShortestStemOf(symbols))))
            .OrderByDescending(suffix => suffix.Symbols.Length)
            .ToLookup(suffix => suffix.Symbols[^1]);
        _suffixesByLastSymbol = [.. Enumerable.Range(0, Symbol.Count).Select(last => byLastSymbol[(byte)last].ToArray())];
    }

    public int Count => _words.Count;

    /// <summary>Whether the number comes first, and a flat may go without a word: "4-120 Main St", "120 Main St 4".</summary>
    public bool HasBareUnits { get; }

    /// <summary>The id of a word, or of several joined by plain gaps; -1 if no language knows it.</summary>
    public int Find(ReadOnlySpan<byte> symbols)
    {
        var spelling = _spellings.IndexOf(symbols);
        return spelling >= 0 ? _wordOfSpelling[spelling] : -1;
    }

    /// <summary>The id of the entry that has the words of a form, whatever stood between them.</summary>
    public int FindPhrase(ReadOnlySpan<byte> form)
    {
        Span<byte> plain = stackalloc byte[Math.Min(form.Length - 1, Key.MaxLength)];
        for (var i = 0; i < plain.Length; i++)
        {
            plain[i] = Math.Min(form[i], Symbol.Gap);
        }

        return Find(plain);
    }

    public WordKind KindOf(int word) => word < 0 ? WordKind.None : _words[word].Kind;

    public ReadOnlySpan<byte> SymbolsOf(int word) => _words[word].Symbols;

    /// <summary>The number that a <see cref="WordKind.Numeral"/> stands for; otherwise zero.</summary>
    public int ValueOf(int word) => word < 0 ? 0 : _words[word].Value;

    /// <summary>The one way to write a <see cref="WordKind.Route"/> that all its other ways become; otherwise -1.</summary>
    public int RouteOf(int word) => word < 0 ? -1 : _words[word].Route;

    /// <summary>The words that this one can be short for, in the order of the language files.</summary>
    public ReadOnlySpan<int> LongFormsOf(int word) => word < 0 ? [] : _words[word].LongForms;

    /// <summary>The <see cref="WordKind.Contrast"/> that a word is or is short for, or -1.</summary>
    public int ContrastOf(int word)
    {
        foreach (var full in LongFormsOf(word))
        {
            if (KindOf(full).IsAny(WordKind.Contrast))
            {
                return full;
            }
        }

        return KindOf(word).IsAny(WordKind.Contrast) ? word : -1;
    }

    /// <summary>The length of the street type that is joined to the end of a word, or zero.</summary>
    public int SuffixLength(ReadOnlySpan<byte> word, bool hasDot)
    {
        foreach (var (symbols, needsDot, stem) in _suffixesByLastSymbol[word[^1]])
        {
            if (word.Length >= symbols.Length + stem && (hasDot || !needsDot) && word.EndsWith(symbols))
            {
                return symbols.Length;
            }
        }

        return 0;
    }

    /// <summary>The entry as written, with its umlauts spelled out, and with their dots dropped.</summary>
    private static IEnumerable<byte[]> Spellings(string entry)
    {
        var tokens = new TokenList();
        tokens.Load(entry);
        if (tokens.Count is 0 or > MaxPhraseWords)
        {
            throw new FormatException($"The entry \"{entry}\" must have one to {MaxPhraseWords} words.");
        }

        byte[] written = [.. tokens.Form(0, tokens.Count)[..^1].ToArray().Select(s => Symbol.IsGap(s) ? Symbol.Gap : s)];
        yield return written;
        if (written.Any(symbol => Symbol.Plain(symbol) != symbol))
        {
            yield return [.. written.SelectMany(s => SpellOut(s, withE: true))];
            yield return [.. written.SelectMany(s => SpellOut(s, withE: false))];
        }
    }

    private static byte[] SpellOut(byte symbol, bool withE) =>
        symbol == Symbol.SharpS ? [Symbol.S, Symbol.S]
        : withE && Symbol.Plain(symbol) != symbol ? [Symbol.Plain(symbol), Symbol.E]
        : [Symbol.Plain(symbol)];

    // No word ends like a longer abbreviation by chance, and "Austr." must be spelled out to be found.
    private int ShortestStemOf(byte[] suffix) =>
        suffix.Length > 2 && !LongFormsOf(Find(suffix)).IsEmpty ? ShortestStem - 1 : ShortestStem;

    private void AddGroups(LanguageFile file)
    {
        foreach (var (entries, kind) in file.Groups())
        {
            foreach (var entry in entries)
            {
                int[] words = [.. entry.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => Add(word, kind))];
                foreach (var abbreviation in words.Where(word => word != words[0]).Select(word => _words[word]))
                {
                    abbreviation.LongForms = [.. abbreviation.LongForms.Union([words[0]])];
                }
            }
        }
    }

    private void AddNumeral(string entry)
    {
        var words = entry.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (!int.TryParse(words[0], NumberStyles.None, CultureInfo.InvariantCulture, out var value) || value is < 1 or > 999)
        {
            throw new FormatException($"The numeral \"{entry}\" must begin with a number from 1 to 999.");
        }

        Array.ForEach(words[1..], word => _words[Add(word, WordKind.Numeral)].Value = value);
    }

    private void AddRoute(string[] ways, IReadOnlyList<string> regions)
    {
        var oneWord = regions.Where(region => region.All(char.IsLetter));
        int[] words = [.. ways
            .SelectMany(way => way.Contains('*') ? oneWord.Select(region => way.Replace("*", region)) : [way])
            .Select(way => Add(way, WordKind.Route))];
        foreach (var word in words.Where(word => _words[word].Route < 0))
        {
            _words[word].Route = words[0];
        }
    }

    private int Add(string entry, WordKind kind) => Add([.. Spellings(entry)], kind);

    private int Add(byte[][] spellings, WordKind kind)
    {
        var word = Find(spellings[0]);
        if (word < 0)
        {
            word = _words.Count;
            _words.Add(new Word(spellings[0]));
        }

        _words[word].Kind |= kind;
        foreach (var spelling in spellings)
        {
            if (_spellings.Add(spelling) == _wordOfSpelling.Count)
            {
                _wordOfSpelling.Add(word);
            }

            if (Array.IndexOf(spelling, Symbol.Gap) is > 0 and var gap)
            {
                Add([spelling[..gap]], WordKind.StartsPhrase);
            }
        }

        return word;
    }

    private sealed class Word(byte[] symbols)
    {
        public byte[] Symbols { get; } = symbols;

        public WordKind Kind { get; set; }

        public int[] LongForms { get; set; } = [];

        public int Value { get; set; }

        public int Route { get; set; } = -1;
    }
}
