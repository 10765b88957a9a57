using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Rating;

/// <summary>
/// Fits a text to a name word by word, by a minimum-weight matching. It explains what a comparison of whole strings
/// cannot: words that are abbreviated, left out, added or in another order.
/// </summary>
internal sealed class WordMatcher(Dialect dialect, SpellingCost spelling)
{
    private readonly WordList _name = new(dialect);
    private readonly EditPattern _pattern = new();
    private readonly NameFit[] _pairs = new NameFit[WordList.Capacity * WordList.Capacity];
    private readonly float[] _costs = new float[WordList.Capacity * WordList.Capacity];

    public NameFit Fit(WordList typed, ReadOnlySpan<byte> nameForm, bool isTown)
    {
        _name.Load(nameForm, isTown ? Splitting.None : Splitting.StreetTypes);
        var size = Math.Max(typed.Count, _name.Count);
        Span<NameFit> missing = stackalloc NameFit[size];
        for (var j = 0; j < size; j++)
        {
            missing[j] = j < _name.Count ? Missing(j, isTown) : default;
        }

        for (var i = 0; i < size; i++)
        {
            var added = i < typed.Count ? Added(typed, i, isTown) : default;
            for (var j = 0; j < size; j++)
            {
                // Two words that do not fit are one added and one missing, so no word is forced on another.
                var apart = added + missing[j];
                var together = i < typed.Count && j < _name.Count ? Pair(typed, i, j, isTown) : apart;
                _pairs[(i * size) + j] = together.Cost < apart.Cost ? together : new(Costs.Impossible, Differences.None);
                _costs[(i * size) + j] = MathF.Min(together.Cost, apart.Cost);
            }
        }

        Span<int> typedOfName = stackalloc int[size];
        Assignment.Solve(_costs, typedOfName);
        return Total(typed, typedOfName, isTown);
    }

    // "An der Oder" is "(Oder)".
    private NameFit Added(WordList typed, int i, bool isTown) =>
        isTown && typed[i] is { IsQualifier: true, IsFiller: true } && i + 1 < typed.Count
            ? new(Costs.KnownAbbreviation, Differences.None)
            : new(Omission.OfTypedWord(typed, i), AddedAs(typed[i]));

    private Differences AddedAs(Word word) => dialect.Vocabulary.ContrastOf(word.Known) >= 0 ? Differences.AddedContrast
        : !word.IsFiller ? Differences.OtherWord
        : word.IsType ? Differences.AddedType
        : Differences.AddedLink;

    private static bool IsContraction(ReadOnlySpan<byte> shortWord, ReadOnlySpan<byte> word)
    {
        var matched = 0;
        foreach (var symbol in word)
        {
            matched += matched < shortWord.Length && Symbol.Plain(symbol) == Symbol.Plain(shortWord[matched]) ? 1 : 0;
        }

        return matched == shortWord.Length;
    }

    private static float Abbreviation(ReadOnlySpan<byte> shortWord, bool hasDot, ReadOnlySpan<byte> word, bool isQualifier)
    {
        if (shortWord.Length >= word.Length || shortWord[0] != word[0]
            || Symbol.IsDigit(word[0]) || !word.ContainsAnyExcept(Symbol.I, Symbol.V, Symbol.X))
        {
            return Costs.Impossible;
        }

        var isMarked = hasDot || shortWord.Length == 1 || isQualifier;
        if (word.StartsWith(shortWord))
        {
            return isQualifier ? 0.1f
                : isMarked ? Costs.Initial
                : shortWord.Length > 3 ? Costs.CutOff
                : Costs.Impossible;
        }

        return isMarked && IsContraction(shortWord, word)
            ? (hasDot || isQualifier ? Costs.Contraction : Costs.CutOff)
            : Costs.Impossible;
    }

    private NameFit Total(WordList typed, ReadOnlySpan<int> typedOfName, bool isTown)
    {
        NameFit total = default;
        var last = -1;
        bool sharesAWord = false, addsAWord = false, lacksAWord = false;
        for (var j = 0; j < typedOfName.Length; j++)
        {
            var i = typedOfName[j];
            var pair = _pairs[(i * typedOfName.Length) + j];
            if (pair.Cost < Costs.Impossible)
            {
                total += i < last ? pair + new NameFit(Costs.WordsSwapped, Differences.Swapped) : pair;
                sharesAWord |= !typed[i].IsFiller && !typed[i].HasDot && !_name[j].IsFiller && !(isTown && _name[j].IsQualifier);
                last = i;
            }
            else if (!isTown && i < typed.Count && !typed[i].IsFiller && (i == 0 || i + 1 == typed.Count))
            {
                // Another reading leaves that word unused, and there the verdict can see where it stands.
                return new(Costs.Impossible, Differences.OtherWord);
            }
            else
            {
                total += (i < typed.Count ? Added(typed, i, isTown) : default) + (j < _name.Count ? Missing(j, isTown) : default);
                addsAWord |= i < typed.Count && !typed[i].IsFiller;
                lacksAWord |= j < _name.Count && !_name[j].IsFiller;
            }
        }


        // With one word in place of another it is another name, whatever else the two share.
        return addsAWord && lacksAWord ? new(Costs.Impossible, Differences.OtherWord)
            : sharesAWord ? total
            : total + new NameFit(Costs.MissingWord, Differences.OtherWord);
    }

    private NameFit Missing(int j, bool isTown)
    {
        if (isTown)
        {
            return new(Omission.OfTownWord(_name, j), _name[j].IsQualifier ? Differences.None : Differences.Shortened);
        }

        // A lone letter at the end tells "Weg A" from "Weg B"; elsewhere it is an initial.
        var word = _name[j];
        var difference = word.Kind.IsAny(WordKind.Contrast) ? Differences.NoContrast
            : word.IsNumber || (word.Length == 1 && j + 1 == _name.Count) ? Differences.NoLastWord
            : word.IsType ? Differences.NoType
            : word.IsFiller ? Differences.Shortened
            : j + 1 < _name.OwnWords().End ? Differences.NoFirstWord
            : Differences.NoLastWord;
        return new(Omission.OfStreetWord(_name, j), difference);
    }

    private NameFit Pair(WordList typed, int i, int j, bool isTown)
    {
        ReadOnlySpan<byte> word = typed.Symbols(i), meant = _name.Symbols(j);
        Word a = typed[i], b = _name[j];
        if (word.SequenceEqual(meant))
        {
            return default;
        }

        if (dialect.Vocabulary.LongFormsOf(a.Known).Contains(b.Known)
            || dialect.Vocabulary.LongFormsOf(b.Known).Contains(a.Known))
        {
            return new(Costs.KnownAbbreviation, Differences.None);
        }

        var isQualifier = isTown && b.IsQualifier;
        var shortened = MathF.Min(
            Abbreviation(word, a.HasDot, meant, isQualifier),
            b.HasDot ? Abbreviation(meant, hasDot: true, word, isQualifier) : Costs.Impossible);
        if (shortened <= Costs.Contraction)
        {
            return new(shortened, isQualifier ? Differences.None : Differences.Shortened);
        }

        if (a.Known != b.Known && (a.Kind & b.Kind & (WordKind.StreetType | WordKind.Link)) is not 0 and var shared)
        {
            return shared == WordKind.Link
                ? new(Costs.OtherLink, Differences.OtherLink)
                : new(Costs.OtherStreetType, Differences.OtherType);
        }

        var mayBeTypo = Math.Min(word.Length, meant.Length) > 1 && IsClose(word, meant);
        var misspelled = mayBeTypo ? spelling.Between(word, meant) : Costs.Impossible;
        return misspelled < shortened ? NameFit.OfSpelling(misspelled) : new(shortened, Differences.OtherWord);
    }

    private bool IsClose(ReadOnlySpan<byte> word, ReadOnlySpan<byte> meant)
    {
        var key = Key.Of(word, stackalloc byte[word.Length]);
        var other = Key.Of(meant, stackalloc byte[meant.Length]);
        if (!Signature.Allows(Signature.Of(key), Signature.Of(other), ApproximateDictionary.MaxEdits))
        {
            return false;
        }

        _pattern.Load(key);
        return _pattern.DistanceTo(other) <= ApproximateDictionary.MaxEdits;
    }
}
