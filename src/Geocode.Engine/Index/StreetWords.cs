using System.Numerics;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;

namespace Geocode.Engine.Index;

/// <summary>The paper's inverted index of street names: from a word, however misspelled, to the names in which it is heavy.</summary>
internal sealed class StreetWords
{
    // Seven would save a fifth of the memory, and make a lookup read five times as many terms.
    private const int PrefixLength = 8;

    private readonly Postings _forms;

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
        Dictionary = new ApproximateDictionary(Weights.Words, PrefixLength);
    }

    public WordWeights Weights { get; }

    public ApproximateDictionary Dictionary { get; }

    public long Bytes => Weights.Bytes + Dictionary.Bytes + _forms.Bytes;

    public ReadOnlySpan<int> FormsWith(int word) => _forms[word];
}
