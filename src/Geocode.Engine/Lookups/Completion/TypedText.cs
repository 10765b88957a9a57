using Geocode.Engine.Languages;
using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>A word or number of the text.</summary>
internal sealed class TypedWord
{
    public PrefixPattern Pattern { get; } = new();

    /// <summary>The keys of the words that it is short for, as "Rd" is for "road".</summary>
    public List<byte[]> LongForms { get; } = [];

    public bool IsNumber { get; set; }

    /// <summary>The text ends in it, so more of it may come.</summary>
    public bool IsOpen { get; set; }

    /// <summary>It is a number, short, or a word of the language files: no name hangs on it.</summary>
    public bool IsLight { get; set; }
}

/// <summary>The text so far, as words. Reusable.</summary>
internal sealed class TypedText(Vocabulary vocabulary)
{
    /// <summary>Each word has a bit in sixteen.</summary>
    public const int MaxWords = 16;

    private const int ShortestWithTypo = 3, ShortestWithTwoTypos = 8, LongestLightWord = 3;

    private readonly TypedWord[] _words = [.. Enumerable.Range(0, MaxWords).Select(_ => new TypedWord())];

    public TokenList Tokens { get; } = new();

    public int Count => Tokens.Count;

    public TypedWord this[int word] => _words[word];

    /// <summary>Returns false if the text has no words, or more than an address that is being typed.</summary>
    public bool Load(string text)
    {
        Tokens.Load(text);
        if (Count is 0 or > MaxWords || Tokens.Form(0, Count).Length > Key.MaxLength)
        {
            return false;
        }

        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        for (var i = 0; i < Count; i++)
        {
            var (word, known) = (_words[i], vocabulary.Find(Tokens.Symbols(i)));
            word.Pattern.LoadWord(Tokens.Symbols(i));
            word.IsNumber = Tokens[i].IsNumber;
            word.IsOpen = i == Count - 1 && !char.IsWhiteSpace(text[^1]) && !char.IsPunctuation(text[^1]);
            word.IsLight = word.IsNumber || Tokens[i].Length <= LongestLightWord
                || (known >= 0 && vocabulary.ContrastOf(known) < 0);
            word.LongForms.Clear();
            foreach (var longForm in vocabulary.LongFormsOf(known))
            {
                word.LongForms.Add(Key.Of(vocabulary.SymbolsOf(longForm), buffer).ToArray());
            }
        }

        return true;
    }

    /// <summary>Forgives each word as many typos as its length bears, up to a limit. A number has none.</summary>
    public void Forgive(int typos)
    {
        for (var i = 0; i < Count; i++)
        {
            var pattern = _words[i].Pattern;
            var borne = _words[i].IsNumber || pattern.Key.Length < ShortestWithTypo ? 0
                : pattern.Key.Length < ShortestWithTwoTypos ? 1
                : PrefixPattern.MostEdits;
            pattern.Edits = Math.Min(typos, borne);
        }
    }
}
