using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Names;
using Geocode.Engine.Text;

namespace Geocode.Engine.Rating;

/// <summary>The paper's rating of a name against a text, from 0 to 1, with the paper's parameters.</summary>
internal sealed class PaperRating(Dialect dialect)
{
    /// <summary>Below this, a candidate is never matched.</summary>
    public const float Satisfactory = 0.5f;

    /// <summary>From this on, a candidate needs less confidence to be matched.</summary>
    public const float Good = 0.8f;

    /// <summary>The paper's d: tokens farther apart count as unmatched.</summary>
    private const int MaxEdits = 2;

    /// <summary>The paper's γ: the weight of the query's side against the candidate's.</summary>
    private const float QueryShare = 0.75f;

    private readonly WordList _typed = new(dialect);
    private readonly WordList _name = new(dialect);
    private readonly EditPattern _pattern = new();
    private readonly float[] _edits = new float[WordList.Capacity * WordList.Capacity];

    public float Rate(ReadOnlySpan<byte> typedForm, ReadOnlySpan<byte> nameForm, WordWeights weights, bool isTown)
    {
        _typed.Load(typedForm, isTown ? Splitting.None : Splitting.MisspelledStreetTypes);
        _name.Load(nameForm, isTown ? Splitting.None : Splitting.StreetTypes);
        var size = Math.Max(_typed.Count, _name.Count);
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        _edits.AsSpan(0, size * size).Clear();
        for (var j = 0; j < _name.Count; j++)
        {
            _pattern.Load(Key.Of(_name.Symbols(j), buffer));
            for (var i = 0; i < _typed.Count; i++)
            {
                _edits[(i * size) + j] = _pattern.DistanceTo(Key.Of(_typed.Symbols(i), buffer));
            }
        }

        Span<int> typedOfName = stackalloc int[size];
        Assignment.Solve(_edits, typedOfName);

        float similar = 0, matched = 0, all = 0;
        var unmatched = _typed.Count;
        for (var j = 0; j < _name.Count; j++)
        {
            var key = Key.Of(_name.Symbols(j), buffer);
            var idf = weights.IdfOf(key);
            all += idf;
            if (typedOfName[j] < _typed.Count && _edits[(typedOfName[j] * size) + j] is <= MaxEdits and var edits)
            {
                // The paper's α is 2.
                var similarity = MathF.Max(0, 1 - (edits / _name[j].Length));
                similar += similarity * similarity * idf;
                matched += idf;
                unmatched--;
            }
        }

        if (matched == 0)
        {
            return 0;
        }

        var ofQuery = QueryShare * similar / (matched + (unmatched * weights.Average));
        var ofName = (1 - QueryShare) * matched / all;
        return ofQuery + ofName;
    }
}
