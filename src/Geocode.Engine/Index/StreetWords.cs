using System.Numerics;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Names;

namespace Geocode.Engine.Index;

/// <summary>
/// The paper's inverted index of street names: from a word, however misspelled, to the names in which it is heavy.
/// </summary>
internal sealed class StreetWords
{
    // Seven would save a fifth of the memory, and make a lookup read five times as many terms.
    private const int PrefixLength = 8;

    private readonly Postings _forms;

    // Straight from a word's prefix to whole names: their signatures rule out far more than those of short words do.
    private readonly TermLists _keys;

    public StreetWords(NameForms forms, Dialect dialect, float lightShare)
    {
        Weights = new WordWeights(forms, new WordList(dialect), Splitting.StreetTypes, out var wordsOfForm);
        var heavy = Enumerable.Range(0, forms.Count).Select(form => Weights.HeavyOnes(wordsOfForm[form], lightShare)).ToArray();
        _forms = new Postings(Weights.Words.Count, add =>
        {
            for (var form = 0; form < heavy.Length; form++)
            {
                for (var bits = heavy[form]; bits != 0; bits &= bits - 1)
                {
                    add(wordsOfForm[form][BitOperations.TrailingZeroCount(bits)], form);
                }
            }
        });
        var prefixes = new PrefixIndex(Weights.Words, PrefixLength, out var groupOfWord);
        Dictionary = new ApproximateDictionary(Weights.Words, prefixes, groupOfWord);
        _keys = new TermLists(forms.Keys, new Postings(prefixes.Groups, add =>
        {
            for (var word = 0; word < groupOfWord.Length; word++)
            {
                foreach (var form in _forms[word])
                {
                    add(groupOfWord[word], forms.KeyOf(form));
                }
            }
        }));
    }

    public WordWeights Weights { get; }

    public ApproximateDictionary Dictionary { get; }

    public long Bytes => Weights.Bytes + Dictionary.Bytes + _forms.Bytes + _keys.Bytes;

    public ReadOnlySpan<int> FormsWith(int word) => _forms[word];

    /// <summary>
    /// The street keys within some edits of a name, among those with a word that begins much like one of its own.
    /// </summary>
    /// <param name="word">The key of that word.</param>
    /// <param name="wordEdits">The edits allowed in its prefix.</param>
    /// <param name="signature">The signature of the name's key.</param>
    /// <param name="pattern">Loaded with the name's key.</param>
    /// <param name="edits">The edits allowed in the whole name.</param>
    /// <param name="lookup">Holds the result until its next use.</param>
    public Span<NearTerm> FindKeys(
        ReadOnlySpan<byte> word, int wordEdits, ulong signature, EditPattern pattern, int edits, Lookup lookup)
    {
        Dictionary.Prefixes.Find(word, wordEdits, lookup);
        _keys.Find(signature, pattern, edits, lookup);
        return lookup.Terms;
    }
}
