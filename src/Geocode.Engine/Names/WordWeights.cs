using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Names;

/// <summary>The distinct words of a set of names, with their inverse document frequency (IDF).</summary>
internal sealed class WordWeights
{
    /// <summary>The share of a name's weight that its lightest words may have and still be left out of the index.</summary>
    public const float LightShare = 0.4f;

    // Most words share their count with thousands of others, so each has only a position among the distinct weights.
    private readonly PackedInts _idfOfWord;
    private readonly float[] _idfs;

    // A word that only one name has is never light: it costs nothing to keep.
    private readonly float _idfOfOneUse;

    /// <param name="forms">The names.</param>
    /// <param name="words">Scratch space.</param>
    /// <param name="splitting">How the names fall into words.</param>
    /// <param name="wordsOfForm">For each form, the ids of its words.</param>
    public WordWeights(NameForms forms, WordList words, Splitting splitting, out Postings wordsOfForm)
    {
        var uses = new Numbering(Words, capacity: 2 * forms.Count);
        var starts = new int[forms.Count + 1];
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        for (var form = 0; form < forms.Count; form++)
        {
            words.Load(forms[form], splitting);
            for (var i = 0; i < words.Count; i++)
            {
                uses.Add(Key.Of(words.Symbols(i), buffer));
            }

            starts[form + 1] = uses.Count;
        }

        var ids = uses.Ids.ToArray();
        Words.Trim();
        wordsOfForm = new Postings(starts, ids);
        var counts = new int[Words.Count];
        for (var form = 0; form < forms.Count; form++)
        {
            for (var at = starts[form]; at < starts[form + 1]; at++)
            {
                counts[ids[at]] += ids.AsSpan(starts[form]..at).Contains(ids[at]) ? 0 : 1;
            }
        }

        int[] distinct = [.. counts.Distinct().Order()];
        _idfOfWord = new(Array.ConvertAll(counts, count => Array.BinarySearch(distinct, count)), distinct.Length);

        // Never zero, or a reference of one word could not be rated.
        _idfs = Array.ConvertAll(distinct, count => MathF.Max(0.01f, MathF.Log2((float)ids.Length / count)));
        _idfOfOneUse = MathF.Log2(ids.Length);
        Average = counts.Length == 0 ? 1 : Enumerable.Range(0, counts.Length).Average(IdfOf);
    }

    /// <summary>The keys of the words.</summary>
    public ByteStringSet Words { get; } = new();

    public float Average { get; }

    public long Bytes => Words.Bytes + _idfOfWord.Bytes + (4L * _idfs.Length);

    public float IdfOf(ReadOnlySpan<byte> key) => Words.IndexOf(key) is >= 0 and var word ? IdfOf(word) : Average;

    /// <summary>The binary logarithm of one more than the number of names that have a word.</summary>
    public float LogUsesOf(ReadOnlySpan<byte> key) =>
        Words.IndexOf(key) is >= 0 and var word ? MathF.Log2(1 + float.Exp2(_idfOfOneUse - IdfOf(word))) : 0;

    /// <summary>A bit for each of a name's words that is not among the lightest.</summary>
    public uint HeavyOnes(ReadOnlySpan<int> words, float lightShare)
    {
        float allowance = 0;
        Span<float> idfs = stackalloc float[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            allowance += lightShare * (idfs[i] = IdfOf(words[i]));
        }

        var heavy = (1u << words.Length) - 1;
        while (heavy != 0)
        {
            var lightest = -1;
            for (var i = 0; i < words.Length; i++)
            {
                if ((heavy >> i & 1) != 0 && (lightest < 0 || idfs[i] < idfs[lightest]))
                {
                    lightest = i;
                }
            }

            if ((allowance -= idfs[lightest]) < 0 || idfs[lightest] >= _idfOfOneUse)
            {
                break;
            }

            heavy &= ~(1u << lightest);
        }

        return heavy;
    }

    private float IdfOf(int word) => _idfs[_idfOfWord[word]];
}
