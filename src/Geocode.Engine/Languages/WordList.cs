using Geocode.Engine.Text;

namespace Geocode.Engine.Languages;

/// <summary>What to split off the end of a word.</summary>
internal enum Splitting
{
    None,
    StreetTypes,
    MisspelledStreetTypes,
}

/// <summary>A word of a name: one of the paper's tokens.</summary>
/// <param name="Start">Where its symbols begin in its list.</param>
/// <param name="Length">How many symbols it has.</param>
/// <param name="Known">Its id in the vocabulary, or -1.</param>
/// <param name="Kind">What the vocabulary says of it.</param>
/// <param name="HasDot">It ended in a full stop.</param>
/// <param name="IsNumber">It is of digits.</param>
/// <param name="IsQualifier">It follows the head of the name, as "am Main" or "(Oder)" do.</param>
internal readonly record struct Word(
    int Start, int Length, int Known, WordKind Kind, bool HasDot, bool IsNumber, bool IsQualifier)
{
    public bool IsType => Kind.IsAny(WordKind.StreetType);

    /// <summary>It has no meaning of its own: a type, a title, a link or an initial.</summary>
    public bool IsFiller => !IsNumber && (Length == 1 || Kind.IsAny(WordKind.StreetType | WordKind.Title | WordKind.Link));
}

/// <summary>The words of one form, street types split off. Reusable; words past <see cref="Capacity"/> are left out.</summary>
internal sealed class WordList(Dialect dialect)
{
    public const int Capacity = 16;

    private readonly byte[] _form = new byte[Key.MaxLength];
    private readonly Word[] _words = new Word[Capacity];

    public int Count { get; private set; }

    public ref readonly Word this[int index] => ref _words[index];

    public ReadOnlySpan<byte> Symbols(int index) => _form.AsSpan(_words[index].Start, _words[index].Length);

    public bool IsNumber(int index) => _words[index].IsNumber;

    /// <summary>The form of the words from <paramref name="first"/> up to <paramref name="end"/>, if none was split.</summary>
    public ReadOnlySpan<byte> Form(int first, int end) =>
        _form.AsSpan(_words[first].Start..(_words[end - 1].Start + _words[end - 1].Length + 1));

    /// <summary>The words that are no fillers; all, if there are no others.</summary>
    public TokenSet OwnWords()
    {
        TokenSet own = default;
        for (var i = 0; i < Count; i++)
        {
            own |= _words[i].IsFiller ? default : TokenSet.Of(i);
        }

        return own.IsEmpty ? TokenSet.Range(0, Count) : own;
    }

    public void Load(ReadOnlySpan<byte> form, Splitting splitting)
    {
        var vocabulary = dialect.Vocabulary;
        form.CopyTo(_form);
        Count = 0;
        var start = 0;
        bool isQualifier = false, hasHead = false;
        foreach (var word in new FormWords(form))
        {
            var symbols = word.Symbols;
            var known = vocabulary.Find(symbols);
            var stem = 0;
            var isLink = symbols.Length == 1 || vocabulary.KindOf(known).IsAny(WordKind.Link);
            isQualifier |= hasHead && isLink;
            hasHead |= !isLink;
            if (splitting != Splitting.None && !vocabulary.KindOf(known).IsAny(WordKind.StreetType))
            {
                known = Split(word, splitting, known, out stem);
            }

            if (stem > 0)
            {
                Add(start, stem, vocabulary.Find(symbols[..stem]), hasDot: false, isQualifier);
            }

            Add(start + stem, symbols.Length - stem, known, word.HasDot, isQualifier);
            isQualifier |= hasHead && (word.Gap & Symbol.BeforeAside) != 0;
            start += symbols.Length + 1;
        }
    }

    private int Split(FormWord word, Splitting splitting, int known, out int stem)
    {
        if (dialect.Vocabulary.SuffixLength(word.Symbols, word.HasDot) is > 0 and var suffix)
        {
            stem = word.Symbols.Length - suffix;
            return dialect.Vocabulary.Find(word.Symbols[stem..]);
        }

        stem = 0;
        var mayBeMisspelled = known < 0 && splitting == Splitting.MisspelledStreetTypes;
        return mayBeMisspelled ? dialect.MisspelledSuffix(word.Symbols, out stem) : known;
    }

    private void Add(int start, int length, int known, bool hasDot, bool isQualifier)
    {
        if (Count < Capacity)
        {
            var kind = dialect.Vocabulary.KindOf(known) | (dialect.Vocabulary.ContrastOf(known) < 0 ? 0 : WordKind.Contrast);
            _words[Count++] = new(start, length, known, kind, hasDot, Symbol.IsDigit(_form[start]), isQualifier);
        }
    }
}
