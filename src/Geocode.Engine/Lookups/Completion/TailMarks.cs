using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>Which typed words begin which tails, to be asked either way. Reusable; it takes two bytes a tail.</summary>
internal sealed class TailMarks(NameTails tails)
{
    private readonly ushort[] _wordsOfTail = new ushort[tails.Keys.Count];
    private readonly List<IdRange>[] _tailsOfWord = [.. Enumerable.Range(0, TypedText.MaxWords).Select(_ => new List<IdRange>())];
    private readonly PrefixPattern _longForm = new();

    public NameTails Tails => tails;

    public List<IdRange> TailsOf(int word) => _tailsOfWord[word];

    public bool Begins(int word, int tail) => ((_wordsOfTail[tail] >> word) & 1) != 0;

    /// <summary>The words that begin a tail of a form.</summary>
    public TokenSet WordsIn(int form)
    {
        var words = 0u;
        foreach (var word in tails.WordsOf(form))
        {
            words |= _wordsOfTail[word.Tail];
        }

        return new(words);
    }

    public void Mark(TypedText text)
    {
        foreach (var ranges in _tailsOfWord)
        {
            ranges.ForEach(range => Array.Clear(_wordsOfTail, range.First, range.Count));
            ranges.Clear();
        }

        for (var word = 0; word < text.Count; word++)
        {
            tails.Keys.Find(text[word].Pattern, _tailsOfWord[word]);
            foreach (var longForm in text[word].LongForms)
            {
                if (!longForm.AsSpan().StartsWith(text[word].Pattern.Key))
                {
                    _longForm.Load(longForm, edits: 0);
                    tails.Keys.Find(_longForm, _tailsOfWord[word]);
                }
            }

            foreach (var range in _tailsOfWord[word])
            {
                foreach (ref var words in _wordsOfTail.AsSpan(range.First, range.Count))
                {
                    words |= (ushort)(1 << word);
                }
            }
        }
    }
}
