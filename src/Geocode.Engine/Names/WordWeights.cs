using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Names;

/// <summary>The distinct words of a set of names, with their inverse document frequency (IDF).</summary>
internal sealed class WordWeights
{
    /// <summary>The share of a name's weight that its lightest words may have and still be left out of the index.</summary>
    public const float LightShare = 0.4f;

    private readonly float[] _idf;

    // A word that only one name has is never light: it costs nothing to keep.
    private readonly float _idfOfOneUse;

    /// <param name="forms">The names.</param>
    /// <param name="words">Scratch space.</param>
    /// <param name="splitting">How the names fall into words.</param>
    /// <param name="wordsOfForm">For each form, the ids of its words.</param>
    public WordWeights(NameForms forms, WordList words, Splitting splitting, out Postings wordsOfForm)
    {
        var ids = new List<int>();
        var counts = new List<int>();
        var starts = new int[forms.Count + 1];
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        for (var form = 0; form < forms.Count; form++)
        {
            words.Load(forms[form], splitting);
            for (var i = 0; i < words.Count; i++)
            {
                var id = Words.Add(Key.Of(words.Symbols(i), buffer));
                if (id == counts.Count)
                {
                    counts.Add(0);
                }

                counts[id] += CollectionsMarshal.AsSpan(ids)[starts[form]..].Contains(id) ? 0 : 1;
                ids.Add(id);
            }

            starts[form + 1] = ids.Count;
        }

        Words.Trim();
        wordsOfForm = new Postings(starts, [.. ids]);

        // Never zero, or a reference of one word could not be rated.
        _idf = [.. counts.Select(count => MathF.Max(0.01f, MathF.Log2((float)ids.Count / count)))];
        _idfOfOneUse = MathF.Log2(ids.Count);
        Average = _idf.Length == 0 ? 1 : _idf.Average();
    }

    /// <summary>The keys of the words.</summary>
    public ByteStringSet Words { get; } = new();

    public float Average { get; }

    public long Bytes => Words.Bytes + (4L * _idf.Length);

    public float IdfOf(ReadOnlySpan<byte> key) => Words.IndexOf(key) is >= 0 and var word ? _idf[word] : Average;

    /// <summary>The binary logarithm of one more than the number of names that have a word.</summary>
    public float LogUsesOf(ReadOnlySpan<byte> key) =>
        Words.IndexOf(key) is >= 0 and var word ? MathF.Log2(1 + float.Exp2(_idfOfOneUse - _idf[word])) : 0;

    /// <summary>A bit for each of a name's words that is not among the lightest.</summary>
    public uint HeavyOnes(ReadOnlySpan<int> words, float lightShare)
    {
        float allowance = 0;
        foreach (var word in words)
        {
            allowance += lightShare * _idf[word];
        }

        var heavy = (1u << words.Length) - 1;
        while (heavy != 0)
        {
            var lightest = -1;
            for (var i = 0; i < words.Length; i++)
            {
                if ((heavy >> i & 1) != 0 && (lightest < 0 || _idf[words[i]] < _idf[words[lightest]]))
                {
                    lightest = i;
                }
            }

            if ((allowance -= _idf[words[lightest]]) < 0 || _idf[words[lightest]] >= _idfOfOneUse)
            {
                break;
            }

            heavy &= ~(1u << lightest);
        }

        return heavy;
    }
}
