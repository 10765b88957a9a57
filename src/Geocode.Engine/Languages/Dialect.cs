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

    private readonly int[] _expansions;
    private readonly (int Word, EditPattern Pattern)[] _commonSuffixes;

    public Dialect(Vocabulary vocabulary, IReadOnlyList<string> streetNames)
    {
        Vocabulary = vocabulary;
        var (uses, sampled) = CountUses(streetNames);
        _expansions = [.. Enumerable.Range(0, vocabulary.Count)
            .Select(word => vocabulary.LongFormsOf(word).ToArray()
                .Where(full => !IsTypeLetter(word) || CommonAs * uses[full] > sampled)
                .OrderByDescending(full => uses[full]).FirstOrDefault(-1))];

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

    /// <summary>Writes a form with its abbreviations in full. Empty if there is none, or if the result would not fit.</summary>
    public Span<byte> Expand(ReadOnlySpan<byte> form, Span<byte> buffer)
    {
        var length = 0;
        var changed = false;
        int read = 0, number = -1;
        foreach (var word in new FormWords(form))
        {
            var start = read;
            read += word.Symbols.Length + 1;
            var full = Expansion(word.Symbols, word.HasDot, out var stem);

            // The "st" of "1st" is no street, unless it ends the name.
            full = full >= 0 && number >= 0 && read < form.Length && Vocabulary.FindPhrase(form[number..read]) >= 0 ? -1 : full;
            number = Symbol.IsDigit(word.Symbols[0]) ? start : -1;
            if (full < 0 && word.HasDot && read == form.Length && stem == 0)
            {
                full = OddAbbreviation(word.Symbols, out stem);
            }

            var rest = full < 0 ? word.Symbols[stem..] : Vocabulary.SymbolsOf(full);
            if (length + stem + rest.Length >= buffer.Length)
            {
                return [];
            }

            word.Symbols[..stem].CopyTo(buffer[length..]);
            rest.CopyTo(buffer[(length + stem)..]);
            length += stem + rest.Length;
            buffer[length++] = full < 0 ? word.Gap : (byte)(word.Gap & ~Symbol.AfterDot);
            changed |= full >= 0;
        }

        return changed ? buffer[..length] : [];
    }

    /// <summary>The word that a whole word or its suffix is short for, or -1.</summary>
    private int Expansion(ReadOnlySpan<byte> word, bool hasDot, out int stem)
    {
        var known = Vocabulary.Find(word);
        stem = 0;
        if (known < 0 && Vocabulary.SuffixLength(word, hasDot) is > 0 and var suffix)
        {
            stem = word.Length - suffix;
            known = Vocabulary.Find(word[stem..]);
        }

        return known < 0 ? -1 : _expansions[known];
    }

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
