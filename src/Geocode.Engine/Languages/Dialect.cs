using Geocode.Engine.Dictionary;
using Geocode.Engine.Text;

namespace Geocode.Engine.Languages;

/// <summary>
/// The vocabulary as one reference uses it. "Str." can be short for several words; here it means the one that the
/// reference's names use most.
/// </summary>
internal sealed class Dialect
{
    private const int SampleSize = 20_000;

    /// <summary>A street type is common if one name in this many has it.</summary>
    private const int CommonAs = 200;

    private const int ShortestMisspelledSuffix = 5;
    private const int ShortestStem = 4, UsualAbbreviation = 3;

    private readonly int[] _expansions, _titles;
    private readonly (int Word, EditPattern Pattern)[] _commonSuffixes;

    public Dialect(Vocabulary vocabulary, IReadOnlyList<string> streetNames)
    {
        Vocabulary = vocabulary;
        var (uses, sampled) = CountUses(streetNames);
        int[] Commonest(Func<int, int, bool> fits) => [.. Enumerable.Range(0, vocabulary.Count)
            .Select(word => vocabulary.LongFormsOf(word).ToArray()
                .Where(full => fits(word, full)).OrderByDescending(full => uses[full]).FirstOrDefault(-1))];
        _expansions = Commonest((word, full) => !IsTypeLetter(word) || CommonAs * uses[full] > sampled);
        _titles = Commonest((word, full) =>
            vocabulary.KindOf(word).IsAny(WordKind.StreetType) && vocabulary.KindOf(full).IsAny(WordKind.Title));
        for (var word = 0; word < uses.Length; word++)
        {
            if (_expansions[word] >= 0)
            {
                uses[_expansions[word]] += uses[word];
            }
        }

        _commonSuffixes = [.. Enumerable.Range(0, vocabulary.Count)
            .Where(word => CommonAs * uses[word] > sampled && IsLongSuffix(vocabulary.SymbolsOf(word)))
            .OrderByDescending(word => uses[word])
            .Select(word => (word, PatternOf(vocabulary.SymbolsOf(word))))];
    }

    public Vocabulary Vocabulary { get; }

    /// <summary>
    /// Writes a form with its abbreviations in full, its numerals in digits and its route in one way. Empty if that changes
    /// nothing, or if the result would not fit.
    /// </summary>
    public Span<byte> Expand(ReadOnlySpan<byte> form, Span<byte> buffer)
    {
        Span<byte> digits = stackalloc byte[Numerals.MostDigits];
        var (length, changed, followsAName, isAtStart) = (0, false, false, true);
        for (int at = 0, taken; at < form.Length; at += taken)
        {
            var word = FormWords.First(form[at..]);
            var known = Vocabulary.Find(word.Symbols);
            var stem = 0;
            scoped ReadOnlySpan<byte> full = [];
            if (isAtStart && (taken = ReadRoute(form[at..], known, out var route)) > 0)
            {
                full = Vocabulary.SymbolsOf(route);
            }
            else if ((taken = Numerals.Read(form[at..], known, followsAName, Vocabulary, out var value)) > 0)
            {
                full = Numerals.Write(value, digits);
            }
            else
            {
                taken = word.Length;
                full = LongForm(word, known, isFirst: at == 0, form[(at + taken)..], out stem) is >= 0 and var longForm
                    ? Vocabulary.SymbolsOf(longForm)
                    : [];
            }

            var (isSame, gap) = (full.IsEmpty || full.SequenceEqual(form.Slice(at, taken - 1)), form[at + taken - 1]);
            var head = isSame ? form.Slice(at, taken - 1) : word.Symbols[..stem];
            full = isSame ? [] : full;
            if (length + head.Length + full.Length >= buffer.Length)
            {
                return [];
            }

            head.CopyTo(buffer[length..]);
            full.CopyTo(buffer[(length + head.Length)..]);
            length += head.Length + full.Length;
            buffer[length++] = isSame ? gap : (byte)(gap & ~Symbol.AfterDot);
            changed |= !isSame;
            followsAName = !Vocabulary.KindOf(known).IsAny(WordKind.StreetType);
            isAtStart &= Vocabulary.ContrastOf(known) >= 0;
        }

        return changed ? buffer[..length] : [];
    }

    /// <summary>Returns how much of the form names a kind of route, if a number follows; otherwise zero.</summary>
    private int ReadRoute(ReadOnlySpan<byte> form, int known, out int route)
    {
        var mayBeOne = Vocabulary.KindOf(known).IsAny(WordKind.Route | WordKind.StartsPhrase);
        var number = mayBeOne ? form.IndexOfAnyInRange(Symbol.Zero, (byte)(Symbol.Zero + 9)) : -1;
        route = number > 0 ? Vocabulary.RouteOf(Vocabulary.FindPhrase(form[..number])) : -1;
        return route < 0 ? 0 : number;
    }

    /// <summary>The word that a whole word or its suffix is short for, or -1.</summary>
    private int LongForm(FormWord word, int known, bool isFirst, ReadOnlySpan<byte> rest, out int stem)
    {
        stem = 0;
        if (known >= 0)
        {
            // The "St" of "St Johns St" is a saint where a name follows it, and a street where none does.
            var isBeforeAName = _titles[known] >= 0 && !rest.IsEmpty && (isFirst || BeginsAName(FormWords.First(rest)));
            return isBeforeAName ? _titles[known] : _expansions[known];
        }

        if (Vocabulary.SuffixLength(word.Symbols, word.HasDot) is > 0 and var suffix)
        {
            stem = word.Symbols.Length - suffix;
            return _expansions[Vocabulary.Find(word.Symbols[stem..])];
        }

        return word.HasDot && rest.IsEmpty ? OddAbbreviation(word.Symbols, out stem) : -1;
    }

    private bool BeginsAName(FormWord word) =>
        !word.IsNumber && word.Symbols.Length > 1 && Vocabulary.Find(word.Symbols) is var known
        && Vocabulary.ContrastOf(known) < 0 && Vocabulary.LongFormsOf(known).IsEmpty;

    /// <summary>Finds a misspelled street type at the end of a word, or in place of it. Returns the type, or -1.</summary>
    public int MisspelledSuffix(ReadOnlySpan<byte> word, out int stem)
    {
        int best = -1, bestEdits = 3;
        stem = 0;
        foreach (var (type, pattern) in _commonSuffixes)
        {
            var length = Vocabulary.SymbolsOf(type).Length;
            var allowed = length > ShortestMisspelledSuffix ? 2 : 1;
            foreach (var change in (ReadOnlySpan<int>)[0, 1, -1, 2, -2])
            {
                var start = word.Length - length - change;
                if (start is 0 or >= 3 && pattern.DistanceTo(word[start..]) is var edits && edits <= allowed && edits < bestEdits)
                {
                    (best, bestEdits, stem) = (type, edits, start);
                }
            }
        }

        return best;
    }

    private static EditPattern PatternOf(ReadOnlySpan<byte> symbols)
    {
        var pattern = new EditPattern();
        pattern.Load(symbols);
        return pattern;
    }

    /// <summary>Finds the commonest street type cut short in any way, as in "Hauptstra.", "Hauptsr." and "Hauptsrt.".</summary>
    private int OddAbbreviation(ReadOnlySpan<byte> word, out int stem)
    {
        var type = _commonSuffixes is [var commonest, ..] ? Vocabulary.SymbolsOf(commonest.Word) : [];
        for (stem = Math.Max(ShortestStem, word.Length - type.Length + 1); stem <= word.Length - 2; stem++)
        {
            var rest = word[stem..];
            if (rest[0] == type[0] && !rest.ContainsAnyExcept(type[..Math.Max(rest.Length, UsualAbbreviation)]))
            {
                return _commonSuffixes[0].Word;
            }
        }

        stem = 0;
        return -1;
    }

    // "R." is "rue" where that is common, and an initial elsewhere.
    private bool IsTypeLetter(int word) =>
        Vocabulary.SymbolsOf(word).Length == 1 && Vocabulary.KindOf(word).IsAny(WordKind.StreetType);

    private bool IsLongSuffix(ReadOnlySpan<byte> type) => type.Length >= ShortestMisspelledSuffix
        && Vocabulary.SuffixLength([Symbol.Lost, Symbol.Lost, Symbol.Lost, .. type], false) == type.Length;

    private (int[] Uses, int Sampled) CountUses(IReadOnlyList<string> names)
    {
        var uses = new int[Vocabulary.Count];
        var tokens = new TokenList();
        var sampled = 0;
        for (var i = 0; i < names.Count; i += Math.Max(1, names.Count / SampleSize), sampled++)
        {
            tokens.Load(names[i]);
            foreach (var word in new FormWords(tokens.Form(0, tokens.Count)))
            {
                var suffix = Vocabulary.SuffixLength(word.Symbols, word.HasDot);
                if (Vocabulary.Find(suffix > 0 ? word.Symbols[^suffix..] : word.Symbols) is >= 0 and var known)
                {
                    uses[known]++;
                }
            }
        }

        return (uses, sampled);
    }
}
